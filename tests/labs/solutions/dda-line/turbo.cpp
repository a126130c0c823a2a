#include<iostream.h>
#include<conio.h>
#include<graphics.h>
#include<math.h>
#define ROUND(a) ((int)(a+0.5))
void dda(int xa,int ya,int xb,int yb)
{
 float dx=xb-xa,dy=yb-ya,n,x=xa,y=ya;
 if(fabs(dx)>=fabs(dy)) n=fabs(dx); else n=fabs(dy);
 dx=dx/n; dy=dy/n;
 putpixel(ROUND(x),ROUND(y),RED);
 for(int i=1;i<=n;i++) { x=x+dx; y=y+dy; putpixel(ROUND(x),ROUND(y),RED); delay(100); }
}
void main()
{
 int gd=DETECT,gm,a,b,c,d;
 initgraph(&gd,&gm,"C:\\TURBOC3\\BGI");
 cout<<"Enter the ends: "; cin>>a>>b>>c>>d;
 dda(a,b,c,d);
 getch(); closegraph();
}
