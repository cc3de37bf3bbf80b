package clingo

import (
	"strings"
	"unsafe"
)

// Theories are theories such as clingo-dl, which a host program provides.
type Theories interface {
	// Register makes the theories anew, and registers them with a control that has no program yet.
	Register(*Control) (Extension, error)
	// MayDerive is false if the theories only restrict the models: they add no rule
	// for the program's own atoms, and rewrite only the statements that have theirs.
	MayDerive() bool
}

// An Extension is the [Theories] of one control, which calls these methods.
type Extension interface {
	// Rewrite returns what to add in place of some statements. That stays valid until the next call.
	Rewrite([]Node) ([]Node, error)
	// Prepare comes between grounding and solving.
	Prepare() error
	// OnModel returns the values of the theories' variables.
	OnModel(Model) ([]Assigned, error)
	// Close comes after the control is closed.
	Close()
}

// Assigned is a theory's variable with its value, which is a number or a term.
type Assigned struct {
	Variable Symbol
	Value    string
}

// Extend registers theories with the control, unless it has some already.
func (c *Control) Extend(theories Theories) (err error) {
	if c.extension == nil {
		c.extension, err = theories.Register(c)
	}
	return err
}

// Pointer returns the clingo_control_t, for a host program.
func (c *Control) Pointer() unsafe.Pointer { return unsafe.Pointer(c.pointer) }

// Pointer returns the clingo_model_t, for a host program.
func (m Model) Pointer() unsafe.Pointer { return unsafe.Pointer(m.pointer) }

// Assignment returns the values that the control's [Extension] gives its variables. It is nil only without one.
func (m Model) Assignment() []Assigned {
	if m.assignment == nil {
		return nil
	}
	return *m.assignment
}

// prepareExtension readies the extension for a solve call, and returns the handler for that.
func (c *Control) prepareExtension(onModel ModelHandler) (ModelHandler, error) {
	c.extendedThreads = !strings.HasPrefix(c.Option("solve.parallel_mode")+",", "1,")
	if c.unprepared {
		if err := c.extension.Prepare(); err != nil {
			return nil, err
		}
		c.unprepared = false
	}
	return func(model Model) (bool, error) {
		assignment, err := c.extension.OnModel(model)
		if err != nil {
			return false, err
		}
		assignment = append([]Assigned{}, assignment...)
		model.assignment = &assignment
		return onModel(model)
	}, nil
}
