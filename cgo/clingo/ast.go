package clingo

// #include "helpers.h"
// #cgo noescape dl_children
// #cgo nocallback dl_children
import "C"

import (
	"fmt"
	"runtime/cgo"
	"strings"
	"unsafe"
)

// Node is a node of clingo's syntax tree. A parent keeps its children alive, and
// a [Syntax] the roots. Nodes are not safe for concurrent use, even to read.
type Node struct{ pointer *C.clingo_ast_t }

// Position is a place in a source file. Lines and columns count from 1.
type Position struct {
	File         string
	Line, Column int
}

// String returns "file:line:column".
func (p Position) String() string { return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column) }

// Syntax owns syntax trees. Its zero value is ready to use.
type Syntax struct{ roots []Node }

// Close frees all trees.
func (s *Syntax) Close() {
	for _, root := range s.roots {
		C.clingo_ast_release(root.pointer)
	}
	s.roots = nil
}

// Parse returns the statements of a program text, starting with an implicit
// "#program base.". Positions and messages name the given file. A text in
// aspif has no statements.
func (s *Syntax) Parse(file, text string, logger Logger) ([]Node, error) {
	if err := CheckVersion(); err != nil {
		return nil, err
	}
	rename := strings.NewReplacer("<string>:", file+":")
	messages := &reporter{}
	if logger != nil {
		messages.logger = func(message string) { logger(rename.Replace(message)) }
	}
	var statements []Node
	collector, log := cgo.NewHandle(&receiver{messages, &statements}), cgo.NewHandle(&receiver{messages, messages})
	defer collector.Delete()
	defer log.Delete()
	name := cString(file)
	err := messages.try(func() C.bool {
		ok := C.dl_parse_program(cString(text), C.uintptr_t(collector), C.uintptr_t(log))
		for _, statement := range statements {
			ok = ok && C.dl_set_file(statement.pointer, name)
		}
		for i, detail := range messages.details {
			messages.details[i] = rename.Replace(detail)
		}
		return ok
	})
	s.roots = append(s.roots, statements...)
	return statements, err
}

// Copy returns a deep copy of a node.
func (s *Syntax) Copy(n Node) Node {
	var pointer *C.clingo_ast_t
	must(func() C.bool { return C.clingo_ast_deep_copy(n.pointer, &pointer) })
	s.roots = append(s.roots, Node{pointer})
	return Node{pointer}
}

// BorrowNode wraps a clingo_ast_t that the host program owns.
func BorrowNode(pointer unsafe.Pointer) Node { return Node{(*C.clingo_ast_t)(pointer)} }

// Pointer returns the clingo_ast_t, for a host program.
func (n Node) Pointer() unsafe.Pointer { return unsafe.Pointer(n.pointer) }

// Kind returns the type of the node.
func (n Node) Kind() NodeKind {
	return NodeKind(mustInt(func() C.dl_int { return C.dl_node_kind(n.pointer) }))
}

// Has reports whether this kind of node has the attribute.
func (n Node) Has(attribute Attribute) bool {
	var has C.bool
	must(func() C.bool { return C.clingo_ast_has_attribute(n.pointer, attribute.c(), &has) })
	return bool(has)
}

// Position returns where a statement, literal or term begins.
func (n Node) Position() Position {
	var at C.clingo_location_t
	must(func() C.bool {
		return C.clingo_ast_attribute_get_location(n.pointer, C.clingo_ast_attribute_location, &at)
	})
	return Position{C.GoString(at.begin_file), int(at.begin_line), int(at.begin_column)}
}

// MoveTo gives n, and all nodes below it, the position of another node.
func (n Node) MoveTo(other Node) {
	var at C.clingo_location_t
	must(func() C.bool {
		return C.clingo_ast_attribute_get_location(other.pointer, C.clingo_ast_attribute_location, &at)
	})
	n.Walk(func(node Node) bool {
		if node.Has(C.clingo_ast_attribute_location) {
			must(func() C.bool {
				return C.clingo_ast_attribute_set_location(node.pointer, C.clingo_ast_attribute_location, &at)
			})
		}
		return true
	})
}

// String returns the node in clingo's syntax.
func (n Node) String() string {
	return readString(
		func(size *C.size_t) C.bool { return C.clingo_ast_to_string_size(n.pointer, size) },
		func(text *C.char, size C.size_t) C.bool { return C.clingo_ast_to_string(n.pointer, text, size) })
}

// Number returns a numeric or Boolean attribute.
func (n Node) Number(attribute Attribute) int {
	var value C.int
	must(func() C.bool { return C.clingo_ast_attribute_get_number(n.pointer, attribute.c(), &value) })
	return int(value)
}

// SetNumber sets a numeric or Boolean attribute.
func (n Node) SetNumber(attribute Attribute, value int) {
	must(func() C.bool { return C.clingo_ast_attribute_set_number(n.pointer, attribute.c(), C.int(value)) })
}

// Text returns a string attribute.
func (n Node) Text(attribute Attribute) string {
	var value *C.char
	must(func() C.bool { return C.clingo_ast_attribute_get_string(n.pointer, attribute.c(), &value) })
	return C.GoString(value)
}

// SetText sets a string attribute.
func (n Node) SetText(attribute Attribute, value string) {
	must(func() C.bool { return C.clingo_ast_attribute_set_string(n.pointer, attribute.c(), cString(value)) })
}

// Texts returns an attribute that is a list of strings.
func (n Node) Texts(attribute Attribute) []string {
	var size C.size_t
	var value *C.char
	must(func() C.bool { return C.clingo_ast_attribute_size_string_array(n.pointer, attribute.c(), &size) })
	texts := make([]string, size)
	for i := range size {
		must(func() C.bool { return C.clingo_ast_attribute_get_string_at(n.pointer, attribute.c(), i, &value) })
		texts[i] = C.GoString(value)
	}
	return texts
}

// SetTexts sets an attribute that is a list of strings.
func (n Node) SetTexts(attribute Attribute, texts []string) {
	for i := len(n.Texts(attribute)) - 1; i >= 0; i-- {
		must(func() C.bool { return C.clingo_ast_attribute_delete_string_at(n.pointer, attribute.c(), C.size_t(i)) })
	}
	for i, text := range texts {
		must(func() C.bool {
			return C.clingo_ast_attribute_insert_string_at(n.pointer, attribute.c(), C.size_t(i), cString(text))
		})
	}
}

// Child returns an attribute that is a node.
func (n Node) Child(attribute Attribute) Node {
	var one [1]Node
	return n.children(attribute, one[:])[0]
}

// OptionalChild returns an attribute that may be a node, and whether it is one.
func (n Node) OptionalChild(attribute Attribute) (Node, bool) {
	var one [1]Node
	found := len(n.children(attribute, one[:])) > 0
	return one[0], found
}

// SetChild sets an attribute that is a node. The old child must not be used again.
func (n Node) SetChild(attribute Attribute, child Node) {
	must(func() C.bool { return C.clingo_ast_attribute_set_ast(n.pointer, attribute.c(), child.pointer) })
}

// List returns an attribute that is a list of nodes.
func (n Node) List(attribute Attribute) []Node {
	var few [8]Node
	return append([]Node{}, n.children(attribute, few[:])...)
}

// children returns the nodes in an attribute. There are none if n lacks it. They are in the buffer, if they fit.
func (n Node) children(attribute Attribute, buffer []Node) []Node {
	count := int(mustInt(func() C.dl_int {
		return C.dl_children(n.pointer, attribute.c(), &buffer[0].pointer, C.int32_t(len(buffer)))
	}))
	if count > len(buffer) {
		return n.children(attribute, make([]Node, count))
	}
	return buffer[:count]
}

// Append adds to an attribute that is a list of nodes.
func (n Node) Append(attribute Attribute, child Node) {
	var end C.size_t
	must(func() C.bool {
		return C.clingo_ast_attribute_size_ast_array(n.pointer, attribute.c(), &end) && C.clingo_ast_attribute_insert_ast_at(n.pointer, attribute.c(), end, child.pointer)
	})
}

// Walk visits n, and each node below one for which visit returned true.
func (n Node) Walk(visit func(Node) bool) {
	const anyAttribute = -1
	if !visit(n) {
		return
	}
	var few [8]Node
	for _, child := range n.children(anyAttribute, few[:]) {
		child.Walk(visit)
	}
}

func (n Node) fields() []C.clingo_ast_argument_t {
	constructor := unsafe.Slice(C.g_clingo_ast_constructors.constructors, C.g_clingo_ast_constructors.size)[n.Kind()]
	return unsafe.Slice(constructor.arguments, constructor.size)
}

// Replace offers each node below n to with, and does not look into the nodes that
// this returns. A node that has been replaced must not be used again.
func (n Node) Replace(with func(parent, node Node) (replacement Node, replace bool)) {
	offer := func(child Node, set func(*C.clingo_ast_t) C.bool) {
		if replacement, replace := with(n, child); replace {
			must(func() C.bool { return set(replacement.pointer) })
		} else {
			child.Replace(with)
		}
	}
	for _, field := range n.fields() {
		attribute := Attribute(field.attribute)
		switch field._type {
		case C.clingo_ast_attribute_type_ast:
			offer(n.Child(attribute), func(to *C.clingo_ast_t) C.bool { return C.clingo_ast_attribute_set_ast(n.pointer, attribute.c(), to) })
		case C.clingo_ast_attribute_type_optional_ast:
			if child, ok := n.OptionalChild(attribute); ok {
				offer(child, func(to *C.clingo_ast_t) C.bool {
					return C.clingo_ast_attribute_set_optional_ast(n.pointer, attribute.c(), to)
				})
			}
		case C.clingo_ast_attribute_type_ast_array:
			for i, child := range n.List(attribute) {
				offer(child, func(to *C.clingo_ast_t) C.bool {
					return C.clingo_ast_attribute_set_ast_at(n.pointer, attribute.c(), C.size_t(i), to)
				})
			}
		}
	}
}

// Delete removes an entry from an attribute that is a list of nodes.
func (n Node) Delete(attribute Attribute, index int) {
	must(func() C.bool { return C.clingo_ast_attribute_delete_ast_at(n.pointer, attribute.c(), C.size_t(index)) })
}

// Symbol returns the value of a [SymbolicTermNode].
func (n Node) Symbol() Symbol {
	var symbol C.clingo_symbol_t
	must(func() C.bool { return C.clingo_ast_attribute_get_symbol(n.pointer, AttrSymbol.c(), &symbol) })
	return Symbol(symbol)
}

// HasScripting reports whether this process can run #script in a language.
func HasScripting(language string) bool { return C.clingo_script_version(cString(language)) != nil }
