// Bit tricks and 128-bit integers in ISO C++17, for compilers without GCC's extensions.
#pragma once
#include <cstdint>

namespace mwvc::portable {

// Byte i of the result counts the bits that are set in bytes 0 to i.
inline uint64_t running_counts(uint64_t word) {
    word -= word >> 1 & 0x5555555555555555;
    word = (word & 0x3333333333333333) + (word >> 2 & 0x3333333333333333);
    return ((word + (word >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101;
}

inline int popcount(uint64_t word) { return int(running_counts(word) >> 56); }

// A count that is exact up to one bit, and at least 2 beyond.
inline int few_bits(uint64_t word) { return (word != 0) + ((word & (word - 1)) != 0); }

// Each of the 64 shifts of this de Bruijn sequence has its own top six bits.
constexpr uint64_t DE_BRUIJN = 0x03f79d71b4cb0a89;

inline int lowest_bit(uint64_t word) {
    static constexpr uint8_t SHIFT[64] = {
        0,  1,  48, 2,  57, 49, 28, 3,  61, 58, 50, 42, 38, 29, 17, 4,  62, 55, 59, 36, 53, 51,
        43, 22, 45, 39, 33, 30, 24, 18, 12, 5,  63, 47, 56, 27, 60, 41, 37, 16, 54, 35, 52, 21,
        44, 32, 23, 11, 46, 26, 40, 15, 34, 20, 31, 10, 25, 14, 19, 9,  13, 8,  7,  6};
    return SHIFT[(word & (0 - word)) * DE_BRUIJN >> 58];
}

inline int highest_bit(uint64_t word) {
    for (int shift = 1; shift < 64; shift *= 2) word |= word >> shift;
    return lowest_bit(word ^ word >> 1);
}

// `gather_bits` of every pair of bytes. A loop over the bits would take half of a dense search.
struct GatheredBytes {
    uint8_t of[256][256] = {};
    GatheredBytes() {
        for (int mask = 1; mask < 256; mask++)
            for (int byte = 0; byte < 256; byte++)
                of[mask][byte] = uint8_t(of[mask >> 1][byte >> 1] << (mask & 1) | (mask & byte & 1));
    }
};

inline uint64_t gather_bits(uint64_t word, uint64_t mask) {
    static const GatheredBytes gathered;
    uint64_t places = running_counts(mask) << 8, packed = 0;
    for (int at = 0; at < 64; at += 8)
        packed |= uint64_t(gathered.of[mask >> at & 255][word >> at & 255]) << (places >> at & 63);
    return packed;
}

// Two's complement, as __int128 is. It has only the operators that the core uses.
struct Int128 {
    static constexpr uint64_t SIGN = uint64_t(1) << 63;
    uint64_t high, low;

    Int128() = default;
    Int128(int64_t value) : high(value < 0 ? UINT64_MAX : 0), low(uint64_t(value)) {}
    Int128(uint64_t high, uint64_t low) : high(high), low(low) {}
    explicit operator int64_t() const { return int64_t(low); }

    friend Int128 operator+(Int128 a, Int128 b) {
        return {a.high + b.high + (a.low + b.low < a.low), a.low + b.low};
    }
    friend Int128 operator-(Int128 a, Int128 b) {
        return {a.high - b.high - (a.low < b.low), a.low - b.low};
    }
    friend Int128 operator*(Int128 a, Int128 b) {
        uint64_t a0 = uint32_t(a.low), a1 = a.low >> 32, b0 = uint32_t(b.low), b1 = b.low >> 32;
        uint64_t middle = a1 * b0 + (a0 * b0 >> 32);
        uint64_t carry = a1 * b1 + (middle >> 32) + ((a0 * b1 + uint32_t(middle)) >> 32);
        return {a.high * b.low + a.low * b.high + carry, a.low * b.low};
    }
    Int128 operator-() const { return 0 - *this; }
    Int128 operator<<(int by) const {
        if (by >= 64) return {low << (by - 64), 0};
        return {high << by | low >> 1 >> (63 - by), low << by};
    }
    Int128 operator>>(int by) const {
        uint64_t fill = high & SIGN ? UINT64_MAX : 0;
        if (by >= 64) return {fill, high >> (by - 64) | fill << 1 << (127 - by)};
        return {high >> by | fill << 1 << (63 - by), low >> by | high << 1 << (63 - by)};
    }

    friend bool operator==(Int128 a, Int128 b) { return a.high == b.high && a.low == b.low; }
    friend bool operator<(Int128 a, Int128 b) {
        return a.high != b.high ? (a.high ^ SIGN) < (b.high ^ SIGN) : a.low < b.low;
    }
    friend bool operator!=(Int128 a, Int128 b) { return !(a == b); }
    friend bool operator>(Int128 a, Int128 b) { return b < a; }
    friend bool operator<=(Int128 a, Int128 b) { return !(b < a); }
    friend bool operator>=(Int128 a, Int128 b) { return !(a < b); }
};

// Rounds towards zero. Each step is exact, because it only drops bits or scales by a power of two.
inline Int128 as_huge(double value) {
    constexpr double WORD = 18446744073709551616.0;
    double size = value < 0 ? -value : value;
    uint64_t high = uint64_t(size / WORD);
    Int128 whole(high, uint64_t(size - double(high) * WORD));
    return value < 0 ? -whole : whole;
}

}  // namespace mwvc::portable
