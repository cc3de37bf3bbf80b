package clingo

// #include "helpers.h"
import "C"

import (
	"cmp"
	"runtime"
	"runtime/cgo"
	"slices"
	"unsafe"
)

// Literal is an atom's number, negated for "not". Program literals and solver
// literals are numbered apart; see [Init.SolverLiteral].
type Literal int32

// Control is a grounder with its solver.
type Control struct {
	pointer  *C.clingo_control_t
	borrowed bool
	reporter *reporter
	handles  []cgo.Handle
	// observer is the handle of the last one that was registered, or 0.
	observer C.uintptr_t
	// functions may be nil.
	functions    Functions
	times        TimeArguments
	timesAreLast bool
	// extension may be nil. unprepared says that something has been grounded since it was last prepared.
	extension  Extension
	unprepared bool
	// extendedThreads says that the extension runs on several threads.
	extendedThreads bool
}

// NewControl creates a control from clingo's command line options.
func NewControl(options []string, logger Logger) (*Control, error) {
	if err := CheckVersion(); err != nil {
		return nil, err
	}
	control := &Control{reporter: &reporter{logger: logger}}
	var pinner runtime.Pinner
	defer pinner.Unpin()
	arguments := make([]*C.char, len(options))
	for i, option := range options {
		arguments[i] = cString(option)
		pinner.Pin(arguments[i])
	}
	var pointer *C.clingo_control_t
	messages := control.handle(control.reporter)
	err := control.reporter.try(func() C.bool {
		return C.dl_control_new(unsafe.SliceData(arguments), C.size_t(len(arguments)), messages, &pointer)
	})
	control.pointer = pointer
	if err != nil {
		control.Close()
		return nil, err
	}
	return control, nil
}

// BorrowControl wraps a clingo_control_t that the host program owns.
func BorrowControl(pointer unsafe.Pointer) (*Control, error) {
	if err := CheckVersion(); err != nil {
		return nil, err
	}
	return &Control{pointer: (*C.clingo_control_t)(pointer), borrowed: true, reporter: &reporter{}}, nil
}

// Close frees the control. A borrowed control lives on, but fails with an error
// when it calls a propagator or observer that was registered here.
func (c *Control) Close() {
	if c.pointer != nil && !c.borrowed {
		C.clingo_control_free(c.pointer)
	}
	for _, handle := range c.handles {
		handle.Delete()
	}
	if c.extension != nil {
		c.extension.Close()
	}
	c.pointer, c.handles, c.extension = nil, nil, nil
}

func (c *Control) handle(target any) C.uintptr_t {
	handle := cgo.NewHandle(&receiver{c.reporter, target})
	c.handles = append(c.handles, handle)
	return C.uintptr_t(handle)
}

func (c *Control) try(call func() C.bool) error {
	if c.pointer == nil {
		return closedError()
	}
	return c.reporter.try(call)
}

// open returns the pointer for an accessor. clingo would crash on that of a closed control.
func (c *Control) open() *C.clingo_control_t {
	if c.pointer == nil {
		panic(closedError())
	}
	return c.pointer
}

func closedError() *Error { return &Error{Message: "the control is closed"} }

// Add parses program text into the base part. The text may open other parts.
func (c *Control) Add(program string) error {
	return c.try(func() C.bool { return C.clingo_control_add(c.pointer, cString("base"), nil, 0, cString(program)) })
}

// AddStatements adds parsed statements, as the control's [Extension] rewrites them.
func (c *Control) AddStatements(statements []Node) (err error) {
	if c.extension != nil {
		if statements, err = c.extension.Rewrite(statements); err != nil {
			return err
		}
	}
	var builder *C.clingo_program_builder_t
	err = c.try(func() C.bool {
		return C.clingo_program_builder_init(c.pointer, &builder) && C.clingo_program_builder_begin(builder)
	})
	if err != nil {
		return err
	}
	failure := c.try(func() C.bool {
		for _, statement := range statements {
			if !C.clingo_program_builder_add(builder, statement.pointer) {
				return false
			}
		}
		return true
	})
	return cmp.Or(failure, c.try(func() C.bool { return C.clingo_program_builder_end(builder) }))
}

// Part is a #program part with values for its parameters.
type Part struct {
	Name       string
	Parameters []Symbol
}

// Ground grounds the parts together.
func (c *Control) Ground(parts ...Part) error {
	var pinner runtime.Pinner
	defer pinner.Unpin()
	cParts := make([]C.clingo_part_t, len(parts))
	for i, part := range parts {
		cParts[i].name = cString(part.Name)
		pinner.Pin(cParts[i].name)
		if len(part.Parameters) > 0 {
			pinner.Pin(&part.Parameters[0])
			cParts[i].params, cParts[i].size = cArray[C.clingo_symbol_t](part.Parameters), C.size_t(len(part.Parameters))
		}
	}
	c.unprepared = true
	return c.try(func() C.bool { return c.ground(cParts) })
}

// SetExternal gives an external atom a value, or releases it. Like clingo, it
// ignores a symbol that is no atom of the program.
func (c *Control) SetExternal(symbol Symbol, value ExternalValue) error {
	return c.try(func() C.bool {
		literal := C.clingo_literal_t(c.Atoms().Find(symbol).Literal)
		if literal == 0 {
			return true
		}
		if value == ExternalRelease {
			return C.clingo_control_release_external(c.pointer, literal)
		}
		return C.clingo_control_assign_external(c.pointer, literal, C.clingo_truth_value_t(value))
	})
}

// Constant returns the value that #const or the option -c gives to a name.
func (c *Control) Constant(name string) (Symbol, bool) {
	var defined C.bool
	var symbol C.clingo_symbol_t
	must(func() C.bool {
		return C.clingo_control_has_const(c.open(), cString(name), &defined) &&
			C.clingo_control_get_const(c.pointer, cString(name), &symbol)
	})
	return Symbol(symbol), bool(defined)
}

// Option returns the value of a solver option, by a path such as "solve.enum_mode".
func (c *Control) Option(path string) string {
	var options *C.clingo_configuration_t
	var key C.clingo_id_t
	must(func() C.bool {
		return C.clingo_control_configuration(c.open(), &options) && C.clingo_configuration_root(options, &key) &&
			C.clingo_configuration_map_at(options, key, cString(path), &key)
	})
	return readString(
		func(size *C.size_t) C.bool { return C.clingo_configuration_value_get_size(options, key, size) },
		func(text *C.char, size C.size_t) C.bool {
			return C.clingo_configuration_value_get(options, key, text, size)
		})
}

// SetOption changes a solver option for the solve calls to come.
func (c *Control) SetOption(path, value string) error {
	var options *C.clingo_configuration_t
	var key C.clingo_id_t
	return c.try(func() C.bool {
		return C.clingo_control_configuration(c.pointer, &options) && C.clingo_configuration_root(options, &key) &&
			C.clingo_configuration_map_at(options, key, cString(path), &key) && C.clingo_configuration_value_set(options, key, cString(value))
	})
}

// KeepEnumeration makes what enumeration and optimisation learn last beyond their solve call.
// The solver then needs no assumption, and so notices if a first model is the only one.
func (c *Control) KeepEnumeration() {
	must(func() C.bool { return C.clingo_control_set_enable_enumeration_assumption(c.open(), false) })
}

// Conflicting reports that no later solve call can have a model, whatever is
// added or assumed.
func (c *Control) Conflicting() bool { return bool(C.clingo_control_is_conflicting(c.open())) }

// Atoms returns the ground atoms.
func (c *Control) Atoms() Atoms {
	var atoms *C.clingo_symbolic_atoms_t
	must(func() C.bool { return C.clingo_control_symbolic_atoms(c.open(), &atoms) })
	return Atoms{atoms, c}
}

// TheoryAtoms returns the theory atoms grounded since the last solve call.
func (c *Control) TheoryAtoms() TheoryAtoms {
	var atoms *C.clingo_theory_atoms_t
	must(func() C.bool { return C.clingo_control_theory_atoms(c.open(), &atoms) })
	return TheoryAtoms{atoms}
}

// An Observer sees the ground program. The slices are valid during the call
// only. An error stops the grounder, which may be some dozens of rules ahead.
type Observer interface {
	Rule(choice bool, head, body []Literal) error
	WeightRule(choice bool, head []Literal, bound int, body []WeightedLiteral) error
	External(atom Literal, value ExternalValue) error
}

// A StepObserver also learns when the rules for the next solve call begin.
type StepObserver interface {
	Observer
	BeginStep()
}

// Observe registers an observer of all that is grounded from now on.
func (c *Control) Observe(observer Observer) error { return c.observe(observer, false) }

// ObserveInstead is [Control.Observe], but the solver gets no rules. A solve call then only ends the step.
func (c *Control) ObserveInstead(observer Observer) error { return c.observe(observer, true) }

func (c *Control) observe(observer Observer, instead bool) error {
	c.observer = c.handle(observer)
	return c.try(func() C.bool { return C.dl_register_observer(c.pointer, c.observer, C.bool(instead)) })
}

// Interrupt stops the running search. A propagator may call it.
//
// It does nothing if an [Extension] runs on several threads: after an interrupted
// call, clingo-dl's threads miss constraints in the later ones. A context still ends the search.
func (c *Control) Interrupt() {
	if !c.extendedThreads {
		C.clingo_control_interrupt(c.open())
	}
}

// HasParts reports whether the program has any of these #program parts. It can
// be asked after the first call to Ground, and once for each part.
//
// clingo has no call for this. It keeps a hidden predicate for each part, though,
// and its end iterator counts the predicates: so a part exists if adding an
// atom of its predicate leaves that iterator as it was.
func (c *Control) HasParts(parts []Signature) (found bool, err error) {
	end := func() (at C.clingo_symbolic_atom_iterator_t) {
		must(func() C.bool { return C.clingo_symbolic_atoms_end(c.Atoms().pointer, &at) })
		return at
	}
	err = c.Backend(func(backend Backend) error {
		for _, part := range parts {
			before := end()
			backend.Atom(Function("#inc_"+part.Name, slices.Repeat([]Symbol{Number(0)}, part.Arity)...))
			found = found || end() == before
		}
		return nil
	})
	return found, err
}
