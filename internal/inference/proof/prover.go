package proof

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference/timeline"
	"github.com/delingo/delingo/internal/solver/ground"
)

type literal = clingo.Literal

// Unless a caller sets the budget, inference may cost only a few times what grounding did. Work is counted in visits of a constraint.
// A visit takes some eight nanoseconds, and grounding and preprocessing a literal two hundred times that.
const (
	baseWork       = 20_000_000
	workPerLiteral = 500
	// Work on variables stops with this much left for each literal, which is kept for the letters.
	reservePerLiteral = 20
)

// Prover gives out the windows of one control's program, for as long as its budget lasts.
type Prover struct {
	*timeline.Timeline
	// NoLemmas gives each time point a proof of its own.
	NoLemmas bool

	window     *Window
	ahead      ahead
	entailment *entailment
	// mutexes has, for each time point, those that were proved and that no one constraint of the program states.
	mutexes map[int][]Mutex
	// updates counts the calls to Update.
	updates int
	work    int
}

// NewProver returns a prover for a program.
func NewProver(program *ground.Program) *Prover {
	p := &Prover{Timeline: timeline.New(program), mutexes: map[int][]Mutex{}, work: baseWork}
	p.entailment = newEntailment(p.Timeline, &p.work)
	return p
}

// Update is [timeline.Timeline.Update], and adds to the budget for the rules that are new.
func (p *Prover) Update(atoms clingo.Atoms, fixed func(clingo.Literal) clingo.Truth) bool {
	p.updates++
	p.entailment.forget()
	before := p.Size()
	if !p.Timeline.Update(atoms, fixed) {
		return false
	}
	p.work += workPerLiteral * (p.Size() - before)
	return true
}

// WorkLeft returns what is left of the budget. It may be negative.
func (p *Prover) WorkLeft() int { return p.work }

// SetWorkLeft replaces the budget, for a caller who keeps an account of its own.
func (p *Prover) SetWorkLeft(work int) { p.work = work }

// Spend takes work off the budget.
func (p *Prover) Spend(work int) { p.work -= work }

// HasWorkToSpare reports that the budget has more than what is kept for the letters.
func (p *Prover) HasWorkToSpare() bool { return p.work > reservePerLiteral*p.Size() }

// Exclusive is a state variable, as far as proofs rely on it.
type Exclusive interface {
	// ProvedAtom returns a fluent's atom at a time point if that is one of those of which at most one has been proved true, and else 0.
	ProvedAtom(f *timeline.Fluent, time int) clingo.Literal
	// PossibleAtoms returns distinct atoms that may be its values at a time point, which need not have been proved.
	PossibleAtoms(time int) []clingo.Literal
}

// A Mutex says that at most one of a variable's atoms at a time point is true. The atoms are distinct.
type Mutex struct {
	Variable Exclusive
	Time     int
	Atoms    []clingo.Literal
}

// AddMutex gives a proved mutex to the windows that are made from now on.
func (p *Prover) AddMutex(m Mutex) { p.mutexes[m.Time] = append(p.mutexes[m.Time], m) }

// Window returns the window of a time point, or nil if the budget is spent or the rules are contradictory.
// It may be used until the next call.
func (p *Prover) Window(time int) *Window {
	if p.work <= 0 {
		return nil
	}
	if p.window == nil || p.window.Time() != time || p.window.update != p.updates {
		p.window = p.newWindow(time, slices.Concat(p.mutexes[time], p.mutexes[time-1]), p.window)
		// All premises of this window are true, unlike those of the window ahead. So what follows from them is.
		for _, l := range p.window.Since(0) {
			if proved := p.window.ProgramLiteral(l); proved != 0 && p.window.consistent {
				p.Fix(proved)
			}
		}
	}
	if !p.window.consistent {
		return nil
	}
	return p.window
}
