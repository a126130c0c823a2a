// input: 12 40 57 23
#include<stdio.h>
#include<conio.h>
#include<stdlib.h>
#include<graphics.h>
# define Round(a) ((int)a+0.5)
void main()
{
	int gd=DETECT,gm,i;;
	float x,y,x1,y1,x2,y2,dx,dy,steps;
	clrscr();
	initgraph(& gd,& gm,"C:\TC\BGI");
	scanf("%f%f%f%f",&x1,&y1,&x2,&y2);
	dx=x2-x1; dy=y2-y1;
	if(abs(dx)>=abs(dy)) steps=abs(dx); else steps=abs(dy);
	dx/=steps; dy/=steps;
	for(i=0,x=x1,y=y1;i<=steps;i++){ putpixel(Round(x),y+0.5,LIGHTRED); x+=dx; y+=dy; delay(20); }
	printf("ends at %.3f, %f\n",x,y);
	getch();
	closegraph();
	return 0;
}
