/* A number that carries its derivatives by N parameters through arithmetic.
 * Part of Loftsman; MIT OR Apache-2.0. */

#ifndef SURREALS_H
#define SURREALS_H

#include <cmath>
#include <ostream>

template <int N, class T = double> class SurrealS {
public:
  /* A constant. */
  SurrealS(const T &value = T()) : d_(), v_(value) {}

  /* A value whose derivatives are all `rate`. */
  SurrealS(const T &value, const T &rate) : v_(value) {
    for (int i = 0; i < N; i++) d_[i] = rate;
  }

  /* A value and its first `count` derivatives. The others are zero. */
  SurrealS(const T &value, const T rates[], int count) : d_(), v_(value) {
    for (int i = 0; i < N && i < count; i++) d_[i] = rates[i];
  }

  int size() const { return N; }
  T &value() { return v_; }
  const T &value() const { return v_; }
  T &deriv(int i = 0) { return d_[i]; }
  const T &deriv(int i = 0) const { return d_[i]; }

  /* These are friends, and not templates, so that a plain number may stand on either side. */
  friend SurrealS operator+(const SurrealS &x) { return x; }
  friend SurrealS operator-(const SurrealS &x) { return x.chained(-x.v_, -1); }
  friend SurrealS operator+(const SurrealS &a, const SurrealS &b) { return mixed(a.v_ + b.v_, a, 1, b, 1); }
  friend SurrealS operator-(const SurrealS &a, const SurrealS &b) { return mixed(a.v_ - b.v_, a, 1, b, -1); }
  friend SurrealS operator*(const SurrealS &a, const SurrealS &b) { return mixed(a.v_ * b.v_, a, b.v_, b, a.v_); }
  friend SurrealS operator/(const SurrealS &a, const SurrealS &b) {
    return mixed(a.v_ / b.v_, a, 1 / b.v_, b, -a.v_ / (b.v_ * b.v_));
  }

  SurrealS &operator+=(const SurrealS &other) { return *this = *this + other; }
  SurrealS &operator-=(const SurrealS &other) { return *this = *this - other; }
  SurrealS &operator*=(const SurrealS &other) { return *this = *this * other; }
  SurrealS &operator/=(const SurrealS &other) { return *this = *this / other; }

  /* Comparisons are of the values alone. */
  friend bool operator==(const SurrealS &a, const SurrealS &b) { return a.v_ == b.v_; }
  friend bool operator!=(const SurrealS &a, const SurrealS &b) { return a.v_ != b.v_; }
  friend bool operator<(const SurrealS &a, const SurrealS &b) { return a.v_ < b.v_; }
  friend bool operator<=(const SurrealS &a, const SurrealS &b) { return a.v_ <= b.v_; }
  friend bool operator>(const SurrealS &a, const SurrealS &b) { return a.v_ > b.v_; }
  friend bool operator>=(const SurrealS &a, const SurrealS &b) { return a.v_ >= b.v_; }

  friend SurrealS sqrt(const SurrealS &x) { return x.chained(std::sqrt(x.v_), 0.5 / std::sqrt(x.v_)); }
  friend SurrealS exp(const SurrealS &x) { return x.chained(std::exp(x.v_), std::exp(x.v_)); }
  friend SurrealS log(const SurrealS &x) { return x.chained(std::log(x.v_), 1 / x.v_); }
  friend SurrealS log10(const SurrealS &x) { return x.chained(std::log10(x.v_), 1 / (x.v_ * std::log(T(10)))); }
  friend SurrealS sin(const SurrealS &x) { return x.chained(std::sin(x.v_), std::cos(x.v_)); }
  friend SurrealS cos(const SurrealS &x) { return x.chained(std::cos(x.v_), -std::sin(x.v_)); }
  friend SurrealS tan(const SurrealS &x) { return x.chained(std::tan(x.v_), 1 / (std::cos(x.v_) * std::cos(x.v_))); }
  friend SurrealS asin(const SurrealS &x) { return x.chained(std::asin(x.v_), 1 / std::sqrt(1 - x.v_ * x.v_)); }
  friend SurrealS acos(const SurrealS &x) { return x.chained(std::acos(x.v_), -1 / std::sqrt(1 - x.v_ * x.v_)); }
  friend SurrealS atan(const SurrealS &x) { return x.chained(std::atan(x.v_), 1 / (1 + x.v_ * x.v_)); }
  friend SurrealS sinh(const SurrealS &x) { return x.chained(std::sinh(x.v_), std::cosh(x.v_)); }
  friend SurrealS cosh(const SurrealS &x) { return x.chained(std::cosh(x.v_), std::sinh(x.v_)); }
  friend SurrealS tanh(const SurrealS &x) { return x.chained(std::tanh(x.v_), 1 / (std::cosh(x.v_) * std::cosh(x.v_))); }
  friend SurrealS floor(const SurrealS &x) { return x.chained(std::floor(x.v_), 0); }
  friend SurrealS ceil(const SurrealS &x) { return x.chained(std::ceil(x.v_), 0); }
  friend SurrealS fabs(const SurrealS &x) { return x.v_ < 0 ? -x : x; }
  friend SurrealS abs(const SurrealS &x) { return fabs(x); }
  friend SurrealS max(const SurrealS &a, const SurrealS &b) { return a < b ? b : a; }
  friend SurrealS min(const SurrealS &a, const SurrealS &b) { return b < a ? b : a; }

  friend SurrealS atan2(const SurrealS &y, const SurrealS &x) {
    const T square = x.v_ * x.v_ + y.v_ * y.v_;
    return mixed(std::atan2(y.v_, x.v_), y, x.v_ / square, x, -y.v_ / square);
  }

  friend SurrealS pow(const SurrealS &base, const SurrealS &power) {
    const T value = std::pow(base.v_, power.v_);
    const T by_base = power.v_ == 0 ? 0 : power.v_ * std::pow(base.v_, power.v_ - 1);
    return mixed(value, base, by_base, power, value == 0 ? 0 : value * std::log(base.v_));
  }

  friend std::ostream &operator<<(std::ostream &out, const SurrealS &x) {
    out << "(" << x.v_ << ";";
    for (int i = 0; i < N; i++) out << (i > 0 ? "," : "") << x.d_[i];
    return out << ")";
  }

private:
  /* What does not move adds nothing, even where the slope is infinite, as that of a root is at zero. */
  static T share(const T &rate, const T &slope) { return rate == 0 ? T() : rate * slope; }

  /* A function of two numbers, from its value and its slope by each. */
  static SurrealS mixed(const T &value, const SurrealS &a, const T &by_a, const SurrealS &b, const T &by_b) {
    SurrealS result(value);
    for (int i = 0; i < N; i++) result.d_[i] = share(a.d_[i], by_a) + share(b.d_[i], by_b);
    return result;
  }

  /* A function of this number, from its value and its slope. */
  SurrealS chained(const T &value, const T &slope) const { return mixed(value, *this, slope, SurrealS(), 0); }

  /* The library reads them in this order. */
  T d_[N];
  T v_;
};

#endif
