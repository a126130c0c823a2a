#include <graphics.h>
class Step {
public:
  int size;;
  int marks[2] = {1, 2};
  enum { LIMIT = 9 };
  Step(int n) { size = n; };
  void operator*(int rows[]) const { putpixel(size, rows[1], marks[1]); };
private:
};
int twice(Step s) { return 2 * s.size; };
int main() {
  Step s = 3;
  int rows[] = {4, 5,};
  s * rows;
  s = twice(4);
  if (s.size < Step::LIMIT) { s * rows; };
  switch (s.size) { case-1: break; default: ; };
}
