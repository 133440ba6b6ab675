x,y,z
w 1 1 3
0
x*y*x-z,
y*y-2*x*y
