#include <graphics.h>
int made;
struct Spot {
  int id, at[2] = {5, 6};
  Spot() : id(++made) {}
  Spot(int x, int y) { id = 0; at[0] = x; at[1] = y; }
  Spot *shift(int by) { at[0] += by; return this; }
  void show() { putpixel(at[0], at[1], id); }
};
struct Pair { Spot a, b; };
int main(int argc, char *argv[]) {
  Spot row[3], given[3] = {Spot(1, 2), {3, 4}}, one{7, 8};
  Pair pair;
  Spot *many = new Spot[2], *single = new Spot(9, argc);
  int *numbers = new int[4]();
  for (auto &spot : row) spot.shift(spot.id)->shift(10)->show();
  for (Spot spot : given) spot.show();
  pair.b.show(); many[1].show(); single->show(); one.show(); Spot().show();
  putpixel(numbers[3], made, many != nullptr);
  delete[] many; delete single; delete[] numbers;
}
