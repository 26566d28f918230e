#include "write/ids.h"

#include <algorithm>
#include <array>
#include <cassert>

#include "base/ascii.h"
#include "sqlite/api.h"

namespace relate::write {
namespace {

constexpr std::string_view kUrlBase64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

constexpr uint64_t lowBits(uint64_t number, int count) { return number & ((uint64_t{1} << count) - 1); }

uint64_t randomWord() {
  uint64_t word = 0;
  sqlite3_randomness(sizeof word, &word);
  return word;
}

class IdText {
 public:
  void add(char c) { text_[size_++] = c; }

  /// The last `count` digits of `number`.
  void addDigits(uint64_t number, size_t count, std::string_view alphabet) {
    for (size_t i = count; i-- > 0; number /= alphabet.size()) text_[size_ + i] = alphabet[number % alphabet.size()];
    size_ += count;
  }

  void addRandom(size_t count, std::string_view alphabet) {
    // Eight digits leave so much of a word unused that none is noticeably likelier than another.
    constexpr size_t kDigitsInWord = 8;
    for (size_t done = 0; done < count; done += kDigitsInWord) {
      addDigits(randomWord(), std::min(kDigitsInWord, count - done), alphabet);
    }
  }

  /// RFC 9562: 48 bits, the version, 12 bits, the variant, 62 bits.
  void addUuid(uint64_t first, char version, uint64_t middle, uint64_t last) {
    addDigits(first >> 16, 8, kBase16);
    add('-');
    addDigits(first, 4, kBase16);
    add('-');
    add(version);
    addDigits(middle, 3, kBase16);
    add('-');
    addDigits(0x8000 | lowBits(last >> 48, 14), 4, kBase16);
    add('-');
    addDigits(last, 12, kBase16);
  }

  std::string_view text() const { return {text_.data(), size_}; }

 private:
  std::array<char, schema::kLongestNanoid> text_{};
  size_t size_ = 0;
};

}  // namespace

uint64_t IdCounter::next(int64_t time) {
  // It starts in the lower half, so that it cannot run over.
  count_ = time_ == time ? count_ + 1 : lowBits(randomWord(), kBits - 1);
  time_ = time;
  return count_;
}

std::string_view makeId(const schema::Fill& fill, int64_t now, IdCounter& counter, Arena& arena) {
  using Kind = schema::Generator;
  const auto time = static_cast<uint64_t>(std::clamp<int64_t>(now, 0, (int64_t{1} << 48) - 1));
  IdText id;
  switch (fill.generator) {
    case Kind::Uuid: {
      const uint64_t word = randomWord();
      id.addUuid(word, '4', word >> 48, randomWord());
      break;
    }
    case Kind::Uuid7: {
      constexpr int kCountBitsInLast = IdCounter::kBits - 12;
      constexpr int kRandomBits = 62 - kCountBitsInLast;
      const uint64_t count = counter.next(now);
      id.addUuid(time, '7', count >> kCountBitsInLast, count << kRandomBits | lowBits(randomWord(), kRandomBits));
      break;
    }
    case Kind::Cuid:
      // The counter also takes the place of the host's fingerprint.
      id.add('c');
      id.addDigits(time, 8, kBase36);
      id.addDigits(counter.next(now), 8, kBase36);
      id.addRandom(8, kBase36);
      break;
    case Kind::Cuid2:
      id.addRandom(1, kBase36.substr(10));
      id.addRandom(23, kBase36);
      break;
    case Kind::Ulid:
      id.addDigits(time, 10, kCrockfordBase32);
      id.addDigits(counter.next(now) << 4 | lowBits(randomWord(), 4), 9, kCrockfordBase32);
      id.addRandom(7, kCrockfordBase32);
      break;
    case Kind::Nanoid:
      id.addRandom(static_cast<size_t>(fill.idLength), kUrlBase64);
      break;
    case Kind::None:
    case Kind::Now:
      assert(false && "this generator makes no id");
  }
  return arena.copy(id.text());
}

}  // namespace relate::write
