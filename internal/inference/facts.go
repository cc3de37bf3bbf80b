package inference

import (
	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference/alphabet"
	"github.com/delingo/delingo/internal/inference/invariant"
	"github.com/delingo/delingo/internal/inference/labelling"
	"github.com/delingo/delingo/internal/inference/monitor"
	"github.com/delingo/delingo/internal/inference/product"
	"github.com/delingo/delingo/internal/inference/proof"
	"github.com/delingo/delingo/internal/inference/timeline"
	"github.com/delingo/delingo/internal/solver/ground"
)

// These are the facts that a study gives out. Each is described where it is proved.
type (
	// Variable is a state variable.
	Variable = invariant.Variable
	// Failures remembers the proofs that were costly and failed.
	Failures = invariant.Failures
	// Letter gives a value to each atom of a formula.
	Letter = alphabet.Letter
	// Transition is a step that a variable may take, with the letters that can go with it.
	Transition = labelling.Transition
	// Requirement is a formula that is to hold at time 0.
	Requirement = monitor.Requirement
	// Monitor is the minimal DFA of some requirements.
	Monitor = monitor.Monitor
	// Product pairs a monitor's states with a variable's values.
	Product = product.Product
	// StateSet names a set of a monitor's states.
	StateSet = product.StateSet
)

const (
	// None is the node of a variable that stands for no value at all.
	None = invariant.None
	// MaxSize is how many literals the rules of a program may have.
	MaxSize = timeline.MaxSize
	// MaxSlots is how many atoms a letter may have.
	MaxSlots = alphabet.MaxSlots
	// MaxLetters is how many letters a formula may read.
	MaxLetters = alphabet.MaxLetters
)

// Knowledge is for callers who want only the letters of single time points, and no [Study].
type Knowledge struct{ *proof.Prover }

// New returns knowledge of a program.
func New(program *ground.Program) *Knowledge { return &Knowledge{proof.NewProver(program)} }

// Window is the rules of one time point and the one before.
type Window struct {
	prover *proof.Prover
	window *proof.Window
}

// Window is [proof.Prover.Window].
func (k *Knowledge) Window(time int) *Window {
	if w := k.Prover.Window(time); w != nil {
		return &Window{k.Prover, w}
	}
	return nil
}

// Letters is [alphabet.Letters].
func (w *Window) Letters(slots []clingo.Literal) (letters []Letter, ok bool) {
	return alphabet.Letters(w.prover, w.window, slots)
}
