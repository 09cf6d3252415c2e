// Tests native.h without Python, so that a cross-compiler is enough to try another platform.
#include <cmath>
#include <cstdio>
#include <cstdlib>

#include "native.h"

#define CHECK(claim) \
    ((claim) ? void() : (std::printf("line %d: %s\n", __LINE__, #claim), std::exit(1)))

__extension__ typedef __int128 Exact;
__extension__ typedef unsigned __int128 Wrapping;
using Portable = mwvc::portable::Int128;

constexpr int ROUNDS = 200000;
mwvc::Random draws;

// Carries go wrong beside powers of two and in long runs of equal bits.
uint64_t awkward_word() {
    uint64_t word = draws.next();
    switch (draws.below(5)) {
        case 0: word = mwvc::bit(draws.below(64)) + draws.below(3) - 1; break;
        case 1: word >>= draws.below(64); break;
        case 2: word <<= draws.below(64); break;
        case 3: word = draws.below(2); break;
    }
    return draws.below(2) ? word : ~word;
}

Exact exact(Portable value) { return Exact(Wrapping(value.high) << 64 | value.low); }

void test_portable_integers_against_the_compiler_s() {
    Portable a(awkward_word(), awkward_word());
    Portable b(draws.below(2) ? a.high : awkward_word(), draws.below(4) ? awkward_word() : a.low);
    Exact x = exact(a), y = exact(b);
    CHECK(exact(a + b) == Exact(Wrapping(x) + y));
    CHECK(exact(a - b) == Exact(Wrapping(x) - y));
    CHECK(exact(a * b) == Exact(Wrapping(x) * y));
    CHECK(exact(-a) == Exact(-Wrapping(x)));
    CHECK((a < b) == (x < y) && (a > b) == (x > y) && (a == b) == (x == y));
    CHECK((a <= b) == (x <= y) && (a >= b) == (x >= y) && (a != b) == (x != y));
    int shift = draws.below(128);
    CHECK(exact(a << shift) == Exact(Wrapping(x) << shift));
    CHECK(exact(a >> shift) == x >> shift);

    int64_t small = int64_t(awkward_word());
    CHECK(exact(small) == small && int64_t(a) == int64_t(x));
    CHECK(exact(a * int(small)) == Exact(Wrapping(x) * int(small)));
    double real = std::ldexp(double(small), draws.below(128) - 64);
    CHECK(exact(mwvc::portable::as_huge(real)) == Exact(real));
}

void test_narrowing() {
    int64_t value = int64_t(awkward_word());
    int shift = draws.below(64);
    Exact product = Exact(value) * (Exact(1) << shift);
    mwvc::Int128 scale = mwvc::huge(1) << shift;
    CHECK(mwvc::narrow(scale * value) == std::clamp<Exact>(product, -1, INT64_MAX));
    CHECK(mwvc::as_huge(std::ldexp(1.0, shift)) == scale);
}

void test_bit_tricks_against_a_loop() {
    uint64_t word = awkward_word(), mask = awkward_word(), packed = 0;
    int count = 0, lowest = -1, highest = -1, place = 0;
    for (int i = 0; i < 64; i++) {
        if (word >> i & 1) highest = i;
        if (word >> i & 1 && count++ == 0) lowest = i;
        if (mask >> i & 1) packed |= (word >> i & 1) << place++;
    }
    CHECK(mwvc::popcount(word) == count && MWVC_FASTEST(mwvc::popcount(word)) == count);
    CHECK(std::min(mwvc::few_bits(word), 2) == std::min(count, 2));
    CHECK(mwvc::gather_bits(word, mask) == packed);
    CHECK(!word || (mwvc::lowest_bit(word) == lowest && mwvc::highest_bit(word) == highest));
}

void test_the_random_stream_is_splitmix64() {
    mwvc::Random random;
    CHECK(random.next() == 0xe220a8397b1dcdaf && random.next() == 0x6e789e6aa1b965f4);
    CHECK(random.below(1 << 30) == 0x06c45d18 / 4);
    CHECK(random.unit() == std::ldexp(double(0xf88bb8a8724c81ec >> 11), -53));
}

void test_products_are_rounded_before_they_are_added() {
    volatile double near_one = 1 + std::ldexp(1.0, -30);
    CHECK(near_one * near_one - 1 == std::ldexp(1.0, -29));
}

void test_keys_keep_all_their_bits() {
    mwvc::Table table;
    mwvc::Vector<int64_t> keys;
    mwvc::Vector<int> order;
    for (int i = 0; i < 100; i++) {
        keys.append(int64_t(i / 2) << 40);
        order.append(i);
        table[keys.last()] += keys.last();
    }
    draws.shuffle(order.all());
    mwvc::sort_falling(order.all(), keys.begin());
    for (int i = 0; i < 100; i++) CHECK(order[i] == ((99 - i) ^ 1) && table[keys[i]] == 2 * keys[i]);

    bool refused = false;
    try {
        keys.resize(int64_t(1) << 32);
    } catch (const std::bad_alloc&) {
        refused = true;
    }
    CHECK(refused);
}

void test_marks_outlive_their_counter() {
    mwvc::Marks marks;
    marks.reset(2);
    marks.add(0);
    marks.now = UINT32_MAX - 1;
    for (int i = 0; i < 4; i++) {
        marks.reset(2);
        CHECK(!marks.has(0) && !marks.has(1));
        marks.add(1);
    }
}

int main() {
    for (int round = 0; round < ROUNDS; round++) {
        test_portable_integers_against_the_compiler_s();
        test_narrowing();
        test_bit_tricks_against_a_loop();
    }
    test_the_random_stream_is_splitmix64();
    test_products_are_rounded_before_they_are_added();
    test_keys_keep_all_their_bits();
    test_marks_outlive_their_counter();
    std::printf("Passed: long has %d bits, char is %s.\n", int(8 * sizeof(long)),
                char(-1) < 0 ? "signed" : "unsigned");
}
