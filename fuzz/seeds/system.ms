x,y
7
x^2-y,
2*x*y+1
