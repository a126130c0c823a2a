// input: 9 2.75
#include<iostream.h>
#include<conio.h>
#include<graphics.h>
#include<dos.h>
void main()
{
	clrscr();
	int gd=DETECT,gm,r;
	float k;
	initgraph(&gd,&gm,"c:\\turboc3\\bgi");
	if(graphresult()!=grOk) cout<<"No graphics";
	cout<<"Radius and scale"<<endl;
	cin>>r>>k;
	for(int x=0,y=r,p=1-r;x<=y;x++)
	{
		putpixel(getmaxx()/2+x*k,getmaxy()/2-int(y*k),x);
		p<0?p+=2*x+3:p+=2*(x-y--)+5;
		cout<<x<<'\t'<<y*k<<"\n";
	}
	getch();
}
