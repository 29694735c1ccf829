// The procedures of the package Relgbmodule, which only relgb's libraries call.
#include <sstream>

#include "glue.h"

namespace relgb {
namespace {

// The arguments of one call, which are taken in order, and its result.
class Call {
 public:
  Call(leftv result, leftv arguments) : result_(result), rest_(arguments) {}

  const Value &value() { return value_in(take(value_type())); }
  std::string string() { return static_cast<char *>(take(STRING_CMD)->Data()); }
  int integer() { return reinterpret_cast<long>(take(INT_CMD)->Data()); }
  lists list() { return static_cast<lists>(take(LIST_CMD)->Data()); }
  ideal module() { return static_cast<ideal>(take(MODUL_CMD)->Data()); }
  const intvec &intmat() { return *static_cast<intvec *>(take(INTMAT_CMD)->Data()); }

  void give(int type, void *data) {
    result_->rtyp = type;
    result_->data = data;
  }
  void give(long integer) { give(INT_CMD, reinterpret_cast<void *>(integer)); }
  void give(rust::Box<Value> value) { give(value_type(), value.into_raw()); }

 private:
  leftv take(int type) {
    leftv argument = rest_;
    if (argument == nullptr || argument->Typ() != type) {
      throw Refusal(std::string("an argument of type ") + Tok2Cmdname(type) + " is needed");
    }
    rest_ = argument->next;
    return argument;
  }

  leftv result_, rest_;
};

// loadLibrary(): fails unless librelgb is there and has the right ABI version.
void load(Call &call) {
  load_library();
  call.give(NONE, nullptr);
}

// run(operation, list(key, argument, ...)): the result. The key "verbose" prints the route.
void run(Call &call) {
  auto job = new_job(call.string());
  const lists pairs = call.list();
  bool verbose = false;
  for (int i = 0; i < pairs->nr; i += 2) {
    const std::string key = Call(nullptr, &pairs->m[i]).string();
    leftv argument = &pairs->m[i + 1];
    if (key == "verbose") {
      verbose = true;
    } else if (argument->Typ() == value_type()) {
      job->set_value(key, value_in(argument));
    } else if (argument->Typ() == STRING_CMD) {
      job->set_text(key, static_cast<char *>(argument->Data()));
    } else {
      set_numbers(*job, key, argument);
    }
  }
  auto result = job->run(TEST_OPT_PROT);
  std::istringstream route(verbose ? text_of(*result, "route") : "");
  for (std::string line; std::getline(route, line);) print_line("// relgb: " + line);
  call.give(std::move(result));
}

// encodeRing(intmat degrees): the basering.
void ring_value(Call &call) { call.give(encode_ring(current_ring(), call.intmat())); }

// encodeMatrix(ring, module, rows)
void matrix_value(Call &call) {
  const Value &ring = call.value();
  const ideal columns = call.module();
  call.give(encode_matrix(ring, columns, call.integer()));
}

// encodeQuotient(ring): the ideal of a qring, which option(qringNF) would hide from the caller.
void quotient_value(Call &call) {
  if (current_ring()->qideal == nullptr) throw Refusal("the basering is no qring");
  call.give(encode_matrix(call.value(), currRing->qideal, 1));
}

// spellScalars(module): the coefficient of each column, or 0, as librelgb reads them.
void spell_scalars(Call &call) {
  const ideal columns = call.module();
  std::string text;
  for (int j = 0; j < IDELEMS(columns); j++) {
    const poly f = columns->m[j];
    text += (j > 0 ? "," : "") + (f ? scalar_text(pGetCoeff(f), current_ring()->cf) : "0");
  }
  call.give(STRING_CMD, omStrDup(text.c_str()));
}

// The procedures that read a field take a value and a path.
template <void (*read)(Call &, const Value &, const std::string &)>
void at_path(Call &call) {
  const Value &value = call.value();
  read(call, value, call.string());
}

#define READER(name) void name(Call &call, const Value &value, const std::string &path)
READER(has_field) { call.give(value.has(path)); }
READER(field) { call.give(value.field(path)); }
READER(text) { call.give(STRING_CMD, omStrDup(text_of(value, path).c_str())); }
READER(integers) { call.give(INTVEC_CMD, decode_intvec(value, path)); }
READER(is_integers) { call.give(value.is_integers(path)); }
READER(columns) { call.give(MODUL_CMD, decode_matrix(*value.field(path))); }
READER(integer) {
  const auto found = value.integers(path);
  if (found.size() != 1 || found[0] != int(found[0])) throw Refusal(path + " is not one int");
  call.give(found[0]);
}
// With a width after the path.
READER(grades) {
  call.give(LIST_CMD, group_words(words_of(value, path), std::max(call.integer(), 1)));
}

// With a value that has axes after the path: the grades of these ranks, as the user wrote them.
READER(spelled) {
  const auto axes = call.value().field("axes");
  const int n = std::max<int>(axes->integers("length")[0], 1);
  const auto ranks = value.integers(path);
  // An end is reported otherwise where it is infinite or its axis is discrete.
  const bool are_ends = path == "end_ranks";
  auto words = are_ends ? words_of(value, "cogenerators") : std::vector<std::string>(ranks.size());
  for (int k = 0; k < n && !ranks.empty(); k++) {
    const auto axis = axes->field(std::to_string(k));
    if (are_ends && axis->integers("discrete")[0]) continue;
    const auto spellings = words_of(*axis, "spellings");
    for (size_t i = k; i < ranks.size(); i += n) {
      if (ranks[i] >= 0) words[i] = spellings.at(ranks[i]);
    }
  }
  call.give(LIST_CMD, group_words(words, n));
}

// gradeStarts(list)
void starts(Call &call) { call.give(INTVEC_CMD, grade_starts(call.list(), rVar(current_ring()))); }

void microseconds(Call &call) {
  call.give(BIGINT_CMD, n_Init(microseconds_waited(), coeffs_BIGINT));
}

void alive(Call &call) { call.give(values_alive()); }

// No exception may reach the interpreter.
template <void (*procedure)(Call &)>
BOOLEAN guarded(leftv result, leftv arguments) {
  try {
    Call call(result, arguments);
    procedure(call);
    return FALSE;
  } catch (const std::exception &failure) {
    WerrorS((std::string("relgb: ") + failure.what()).c_str());
    return TRUE;
  }
}

}  // namespace

int32_t register_procedures(const Registry &registry) {
  const auto &functions = reinterpret_cast<const SModulFunctions &>(registry);
  const std::pair<const char *, BOOLEAN (*)(leftv, leftv)> procedures[] = {
      {"loadLibrary", guarded<load>},
      {"run", guarded<run>},
      {"encodeRing", guarded<ring_value>},
      {"encodeMatrix", guarded<matrix_value>},
      {"encodeQuotient", guarded<quotient_value>},
      {"spellScalars", guarded<spell_scalars>},
      {"hasField", guarded<at_path<has_field>>},
      {"getField", guarded<at_path<field>>},
      {"getText", guarded<at_path<text>>},
      {"getInt", guarded<at_path<integer>>},
      {"getIntvec", guarded<at_path<integers>>},
      {"isIntegers", guarded<at_path<is_integers>>},
      {"getModule", guarded<at_path<columns>>},
      {"getGrades", guarded<at_path<grades>>},
      {"getSpelled", guarded<at_path<spelled>>},
      {"gradeStarts", guarded<starts>},
      {"microseconds", guarded<microseconds>},
      {"valuesAlive", guarded<alive>},
  };
  value_type();
  for (const auto &[name, procedure] : procedures) {
    functions.iiAddCproc("relgb.lib", name, FALSE, procedure);
  }
  return MAX_TOK;
}

void print_line(rust::Str line) {
  Print("%s\n", std::string(line).c_str());
  mflush();
}

}  // namespace relgb
