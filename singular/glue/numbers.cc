// Degrees and grades. Singular has no type for fractions outside a ring, so those are strings.
#include <algorithm>
#include <charconv>
#include <optional>

#include "glue.h"

namespace relgb {
namespace {

// Numbers, as integers for as long as they all are.
struct Numbers {
  Integers integers;
  std::string text;

  void add(int integer) {
    integers.push_back(integer);
    text.append(std::to_string(integer)).push_back(',');
    count++;
  }

  void add(const std::string &word) {
    if (word.empty() || word.find_first_of(", \t\r\n") != std::string::npos) {
      throw Refusal("\"" + word + "\" is not one number");
    }
    text.append(word).push_back(',');
    count++;
  }

  void add(leftv item) {
    const int type = item->Typ();
    if (type == INT_CMD) {
      add(int(reinterpret_cast<long>(item->Data())));
    } else if (type == INTVEC_CMD || type == INTMAT_CMD) {
      const intvec &entries = *static_cast<intvec *>(item->Data());
      for (int i = 0; i < entries.length(); i++) add(entries[i]);
    } else if (type == LIST_CMD) {
      const lists items = static_cast<lists>(item->Data());
      for (int i = 0; i <= items->nr; i++) add(&items->m[i]);
    } else if (type == STRING_CMD || type == BIGINT_CMD || type == NUMBER_CMD || type == POLY_CMD) {
      // A fraction in characteristic p has lost its value.
      if ((type == NUMBER_CMD || type == POLY_CMD) && !rField_is_Q(current_ring())) {
        throw Refusal("write a fraction or a decimal as a string, such as \"1/3\" or \"0.25\"");
      }
      char *word = item->String();
      const std::string copy = word;
      omFree(word);
      add(copy);
    } else {
      throw Refusal(std::string("a number is needed, not the type ") + Tok2Cmdname(type));
    }
  }

  size_t count = 0;
};

std::optional<int> as_int(const std::string &word) {
  int integer;
  const char *end = word.data() + word.size();
  const auto read = std::from_chars(word.data(), end, integer);
  return read.ec == std::errc() && read.ptr == end ? std::optional(integer) : std::nullopt;
}

intvec *intvec_of(const Integers &integers) {
  for (int64_t integer : integers) {
    if (integer != int(integer)) {
      throw Refusal(std::to_string(integer) + " is too large for Singular's int");
    }
  }
  intvec *entries = new intvec(integers.size());
  std::copy(integers.begin(), integers.end(), entries->ivGetVec());
  return entries;
}

void fill(leftv item, const std::string *words, int width) {
  Integers integers;
  for (int k = 0; k < width && as_int(words[k]); k++) integers.push_back(*as_int(words[k]));
  if (int(integers.size()) == width) {
    item->rtyp = INTVEC_CMD;
    item->data = intvec_of(integers);
    return;
  }
  lists entries = new_list(width);
  for (int k = 0; k < width; k++) {
    const auto integer = as_int(words[k]);
    entries->m[k].rtyp = integer ? INT_CMD : STRING_CMD;
    entries->m[k].data =
        integer ? reinterpret_cast<void *>(long(*integer)) : omStrDup(words[k].c_str());
  }
  item->rtyp = LIST_CMD;
  item->data = entries;
}

}  // namespace

lists new_list(int size) {
  lists items = static_cast<lists>(omAllocBin(slists_bin));
  items->Init(size);
  return items;
}

std::vector<std::string> words_of(const Value &value, const std::string &path) {
  const std::string text = text_of(value, path);
  std::vector<std::string> words;
  for (size_t start = 0, end; start < text.size(); start = end + 1) {
    end = std::min(text.find(',', start), text.size());
    words.push_back(text.substr(start, end - start));
  }
  return words;
}

void set_numbers(const Job &job, const std::string &key, leftv given) {
  Numbers numbers;
  numbers.add(given);
  if (numbers.integers.size() != numbers.count) return job.set_text(key, numbers.text);
  set(job, key.c_str(), numbers.integers);
}

intvec *grade_starts(const lists items, int parameters) {
  Integers starts{0};
  for (int i = 0; i <= items->nr; i++) {
    Numbers numbers;
    numbers.add(&items->m[i]);
    if (numbers.count % parameters != 0) {
      throw Refusal("a grade needs one number for each of the " + std::to_string(parameters) +
                    " variables, but item " + std::to_string(i + 1) + " has " +
                    std::to_string(numbers.count));
    }
    starts.push_back(starts.back() + numbers.count / parameters);
  }
  return intvec_of(starts);
}

intvec *decode_intvec(const Value &value, const std::string &path) {
  const auto integers = value.integers(path);
  return intvec_of({integers.begin(), integers.end()});
}

lists group_words(const std::vector<std::string> &words, int width) {
  lists groups = new_list(words.size() / width);
  for (int i = 0; i <= groups->nr; i++) fill(&groups->m[i], &words[size_t(i) * width], width);
  return groups;
}

}  // namespace relgb
