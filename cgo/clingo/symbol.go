package clingo

// #include "helpers.h"
import "C"

import (
	"fmt"
	"runtime/cgo"
	"slices"
)

// Symbol is a ground term. Symbols are interned for the life of the process, so
// == compares them.
type Symbol uint64

// SymbolKind tells the kinds of ground term apart.
type SymbolKind int

// Constants and tuples are functions too: without arguments, and without a name.
const (
	InfimumSymbol  SymbolKind = C.clingo_symbol_type_infimum
	NumberSymbol   SymbolKind = C.clingo_symbol_type_number
	StringSymbol   SymbolKind = C.clingo_symbol_type_string
	FunctionSymbol SymbolKind = C.clingo_symbol_type_function
	SupremumSymbol SymbolKind = C.clingo_symbol_type_supremum
)

// Number returns the symbol for n, which must fit in 32 bits.
func Number(n int) Symbol {
	var symbol C.clingo_symbol_t
	C.clingo_symbol_create_number(C.int(n), &symbol)
	return Symbol(symbol)
}

// Function returns name(arguments...), or a tuple if the name is empty.
func Function(name string, arguments ...Symbol) Symbol {
	return Signature{Name: name}.Apply(arguments...)
}

// ParseSymbol parses and evaluates a ground term. clingo ends the process on a
// division that the processor traps, such as 1\0, so keep arithmetic out of a
// text that is not trusted.
func ParseSymbol(text string) (Symbol, error) {
	messages := &reporter{}
	handle := cgo.NewHandle(&receiver{messages, messages})
	defer handle.Delete()
	var symbol C.clingo_symbol_t
	err := messages.try(func() C.bool { return C.dl_parse_term(cString(text), C.uintptr_t(handle), &symbol) })
	return Symbol(symbol), err
}

func (s Symbol) c() C.clingo_symbol_t { return C.clingo_symbol_t(s) }

// Kind returns what kind of term s is.
func (s Symbol) Kind() SymbolKind { return SymbolKind(C.clingo_symbol_type(s.c())) }

// Number returns the value of a number, and whether s is one.
func (s Symbol) Number() (int, bool) {
	var number C.int
	ok := s.Kind() == NumberSymbol && bool(C.clingo_symbol_number(s.c(), &number))
	return int(number), ok
}

// Signature returns the name, arity and sign of a function.
func (s Symbol) Signature() Signature {
	var name *C.char
	var negative C.bool
	must(func() C.bool {
		return C.clingo_symbol_name(s.c(), &name) && C.clingo_symbol_is_negative(s.c(), &negative)
	})
	return Signature{Name: C.GoString(name), Arity: len(s.Arguments()), Negative: bool(negative)}
}

// Arguments returns the arguments of a function, and none for other symbols.
func (s Symbol) Arguments() []Symbol {
	if s.Kind() != FunctionSymbol {
		return nil
	}
	var arguments *C.clingo_symbol_t
	var size C.size_t
	must(func() C.bool { return C.clingo_symbol_arguments(s.c(), &arguments, &size) })
	return slices.Clone(goSlice[Symbol](arguments, size))
}

// Compare orders symbols as clingo does.
func (s Symbol) Compare(other Symbol) int {
	switch {
	case s == other:
		return 0
	case bool(C.clingo_symbol_is_less_than(s.c(), other.c())):
		return -1
	}
	return 1
}

// String returns s in clingo's syntax.
func (s Symbol) String() string {
	return readString(
		func(size *C.size_t) C.bool { return C.clingo_symbol_to_string_size(s.c(), size) },
		func(text *C.char, size C.size_t) C.bool { return C.clingo_symbol_to_string(s.c(), text, size) })
}

// Signature identifies a predicate.
type Signature struct {
	Name     string
	Arity    int
	Negative bool // classically negated
}

// Apply returns the function with this name and sign, whatever the arity.
func (s Signature) Apply(arguments ...Symbol) Symbol {
	var symbol C.clingo_symbol_t
	must(func() C.bool {
		return C.clingo_symbol_create_function(cString(s.Name), cArray[C.clingo_symbol_t](arguments),
			C.size_t(len(arguments)), C.bool(!s.Negative), &symbol)
	})
	return Symbol(symbol)
}

// String returns s as in a #show statement.
func (s Signature) String() string {
	if s.Negative {
		return fmt.Sprintf("-%s/%d", s.Name, s.Arity)
	}
	return fmt.Sprintf("%s/%d", s.Name, s.Arity)
}
