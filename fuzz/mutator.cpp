#include "mutator.h"

#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

#include <array>

namespace relate::fuzz {
namespace {

std::string_view textOf(const rapidjson::Value& value) { return {value.GetString(), value.GetStringLength()}; }

}  // namespace

Mutator::Mutator(const std::vector<std::string>& seeds, std::vector<std::string> words)
    : seeds_(seeds), words_(std::move(words)), documents_(seeds.size()) {
  for (size_t i = 0; i < seeds.size(); ++i) collect(documents_[i].Parse(seeds[i].c_str()), "", donors_);
  for (const Part& part : donors_) {
    words_.emplace_back(part.key);
    if (part.value->IsString()) words_.emplace_back(textOf(*part.value));
  }
}

void Mutator::collect(Value& value, std::string_view key, std::vector<Part>& parts) {
  parts.push_back({&value, key});
  if (value.IsArray()) {
    for (Value& item : value.GetArray()) collect(item, key, parts);
  } else if (value.IsObject()) {
    // Comparing RapidJSON's member iterators is ambiguous in C++20.
    for (rapidjson::SizeType i = 0; i < value.MemberCount(); ++i) {
      auto& member = value.MemberBegin()[i];
      collect(member.value, textOf(member.name), parts);
    }
  }
}

std::string Mutator::mutate(std::string_view input, unsigned seed) {
  random_.seed(std::mt19937(seed)());
  rapidjson::Document document;
  if (document.Parse(input.data(), input.size()).HasParseError()) return splice(std::string(input));
  std::vector<Part> parts;
  collect(document, "", parts);
  change(parts[below(parts.size())], document.GetAllocator());
  rapidjson::StringBuffer text;
  rapidjson::Writer writer(text);
  document.Accept(writer);
  return {text.GetString(), text.GetSize()};
}

const Mutator::Part& Mutator::donorFor(std::string_view key) {
  for (size_t tries = below(8) * donors_.size(); tries > 0; --tries) {
    if (const Part& donor = donors_[below(donors_.size())]; donor.key == key) return donor;
  }
  return donors_[below(donors_.size())];
}

Mutator::Value Mutator::word(Allocator& allocator) { return {words_[below(words_.size())].c_str(), allocator}; }

Mutator::Value Mutator::scalar(const Value& old, Allocator& allocator) {
  constexpr auto kEdges = std::to_array<int64_t>({INT64_MIN, INT64_MIN + 1, -1, INT32_MAX, INT64_MAX - 1, INT64_MAX});
  constexpr auto kReals = std::to_array({-0.0, 1.0, 2.5, 1e19, 1e308});
  if (old.IsString() && below(2) == 0) return word(allocator);
  switch (below(8)) {
    case 0:
      return {};
    case 1:
      return Value(below(2) == 0);
    case 2:
      return Value(kEdges.at(below(kEdges.size())));
    case 3:
      return Value(kReals.at(below(kReals.size())));
    case 4:
      return word(allocator);
    default:
      return Value(static_cast<int>(below(6)));
  }
}

void Mutator::change(const Part& part, Allocator& allocator) {
  Value& value = *part.value;
  const size_t choice = below(16);
  if (choice < 4) {
    value.CopyFrom(*donorFor(part.key).value, allocator);
  } else if (choice == 4) {
    Value item;
    item.Swap(value);
    value.SetArray().PushBack(item, allocator);
  } else if (choice > 5 && value.IsObject()) {
    changeObject(part, allocator);
  } else if (choice > 5 && value.IsArray()) {
    changeArray(part, allocator);
  } else {
    value = scalar(value, allocator);
  }
}

void Mutator::changeObject(const Part& part, Allocator& allocator) {
  Value& object = *part.value;
  if (!object.ObjectEmpty() && below(3) == 0) {
    const auto member = object.MemberBegin() + static_cast<int>(below(object.MemberCount()));
    if (below(2) == 0) {
      object.RemoveMember(member);
    } else {
      member->name = word(allocator);
    }
    return;
  }
  const Value& donor = *donorFor(part.key).value;
  if (!donor.IsObject() || donor.ObjectEmpty()) return;
  const auto member = donor.MemberBegin() + static_cast<int>(below(donor.MemberCount()));
  object.RemoveMember(member->name);
  object.AddMember(Value(member->name, allocator), Value(member->value, allocator), allocator);
}

void Mutator::changeArray(const Part& part, Allocator& allocator) {
  Value& array = *part.value;
  const size_t choice = array.Empty() ? 2 : below(4);
  if (choice == 0) {
    array.Erase(array.Begin() + below(array.Size()));
  } else {
    const Value& item = choice == 1 ? array.Begin()[below(array.Size())] : *donorFor(part.key).value;
    array.PushBack(Value(item, allocator), allocator);
  }
}

/// Drops a word or a `;`-separated line, or replaces it with one of a seed.
std::string Mutator::swapPiece(std::string text) {
  const char separator = below(2) == 0 ? ' ' : ';';
  const auto pieceOf = [&](const std::string& whole) {
    const size_t start = whole.rfind(separator, below(whole.size())) + 1;
    return std::pair(start, whole.find(separator, start) - start);
  };
  const std::string& source = seeds_[below(seeds_.size())];
  const auto [at, size] = pieceOf(text);
  const auto [start, count] = pieceOf(source);
  return text.replace(at, size, source, start, below(3) == 0 ? 0 : count);
}

std::string Mutator::splice(std::string text) {
  if (text.find(';') != std::string::npos && below(3) != 0) return swapPiece(std::move(text));
  const std::string& source = below(2) == 0 ? seeds_[below(seeds_.size())] : words_[below(words_.size())];
  const size_t start = source.size() < 20 ? 0 : below(source.size());
  const size_t at = below(text.size() + 1);
  const size_t removed = below(4);
  return text.replace(at, removed, source, start, 1 + below(60));
}

}  // namespace relate::fuzz
