// relgbValue: a value of librelgb as an object of the interpreter, which frees it.
#include "glue.h"

#include <Singular/blackbox.h>

namespace relgb {
namespace {

void *init(blackbox *) { return nullptr; }

void destroy(blackbox *, void *data) {
  if (data != nullptr) rust::Box<Value>::from_raw(static_cast<Value *>(data));
}

// Neither of these paths can fail.
void *copy(blackbox *, void *data) {
  return data == nullptr ? nullptr : static_cast<Value *>(data)->field("").into_raw();
}

char *describe(blackbox *, void *data) {
  const std::string kind =
      data == nullptr ? "nothing" : text_of(*static_cast<Value *>(data), "kind");
  return omStrDup(("<" + kind + " in librelgb>").c_str());
}

BOOLEAN assign(leftv left, leftv right) {
  if (right->Typ() != value_type()) {
    WerrorS("only a relgbValue can be assigned to a relgbValue");
    return TRUE;
  }
  void *value = right->CopyD(value_type());
  destroy(nullptr, left->Data());
  if (left->rtyp == IDHDL && left->e == nullptr) {
    IDDATA(static_cast<idhdl>(left->data)) = static_cast<char *>(value);
  } else {
    left->LData()->data = value;
  }
  return FALSE;
}

int register_type() {
  blackbox *type = static_cast<blackbox *>(omAlloc0(sizeof(blackbox)));
  type->blackbox_Init = init;
  type->blackbox_destroy = destroy;
  type->blackbox_Copy = copy;
  type->blackbox_String = describe;
  type->blackbox_Assign = assign;
  return setBlackboxStuff(type, "relgbValue");
}

}  // namespace

int value_type() {
  static const int type = register_type();
  return type;
}

const Value &value_in(leftv argument) {
  if (argument->Data() == nullptr) throw Refusal("the object is empty");
  return *static_cast<Value *>(argument->Data());
}

}  // namespace relgb
