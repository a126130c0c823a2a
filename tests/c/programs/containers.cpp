// input: 3 Ada Lovelace of London
#include <bits/stdc++.h>
#include <graphics.h>
using namespace std;
typedef pair<int, int> Cell;
struct Dot { int x, y; Dot(int x = 7, int y = 8) : x(x), y(y) {} };
struct Shape { string name; vector<Dot> dots; };

vector<Dot> moved(vector<Dot> dots, int by) {
  for (auto &dot : dots) dot.x += by;
  return dots;
}
void plot(const vector<Dot> &dots, int color) {
  for (size_t i = 0; i < dots.size(); i++) putpixel(dots[i].x, dots.at(i).y, color);
}
string label(const string &name, double size) { return name + '=' + to_string(size) + "!"; }

int main() {
  int n;
  string first, rest, none;
  cin >> n >> first;
  getline(cin, rest);
  cout << first + "|" + rest << rest.length() << (first == "Ada") << (first < rest) << none.empty() << endl;
  first += "m";
  first[0] = 'E';
  printf("%s %s\n", first.c_str(), label("r", n).c_str());

  Shape a;
  a.name = "a";
  a.dots = {{1, 2}, {3, 4}};
  a.dots.emplace_back(5, 6);
  a.dots.push_back(a.dots[0]);
  Shape b = a;
  b.dots[0].x = 40;
  b.dots.resize(5);
  vector<Shape> all(2, a);
  all.insert(all.begin(), b);
  all[1].dots = moved(all[1].dots, 10);
  swap(all[0], all[2]);
  all.push_back(b);
  all.erase(all.begin() + 2);
  for (const Shape &shape : all) plot(shape.dots, shape.dots.size());
  plot(moved(a.dots, 100), 1);
  plot(a.dots, 2);

  vector<vector<int>> seen(n, vector<int>(n + 1, 0));
  queue<Cell> todo;
  stack<pair<float, int> > order;
  todo.push({1, 1});
  while (!todo.empty()) {
    Cell at = todo.front();
    todo.pop();
    if (at.first < 0 || at.second < 0 || at.first >= n || at.second > n || seen[at.first][at.second]++) continue;
    order.push(at);
    todo.push(make_pair(at.first + 1, at.second));
    todo.push(Cell(at.first - 1, at.second));
    todo.emplace(at.first, at.second + 1);
    todo.push(pair<int, int>(at.first, at.second - 1));
  }
  for (; order.size() > 0; order.pop()) putpixel(order.top().first * 1.5, order.top().second, 3);

  vector<Cell> cells{{3, 1}, {1, 9}, {3, 0}};
  sort(cells.begin(), cells.end());
  for (vector<Cell>::iterator it = cells.begin(); it != cells.end(); ++it) putpixel(it->first, (*it).second, 4);
  cout << (cells[0] == make_pair(1, 9)) << (cells[1] == cells[2]) << (cells[1] != cells[2]) << endl;
  int xs[] = {30, 4, 100, 7};
  sort(xs, xs + 4);
  reverse(xs, xs + 3);
  deque<int> ends;
  for (int x : ends) cout << "never";
  for (int x : xs) x % 2 ? ends.push_front(x) : ends.push_back(x);
  ends.pop_back();
  for (int x : ends) cout << x << " ";
  string names[] = {"left", "right"};
  cout << names[1] << names[0].size() << endl;
}
