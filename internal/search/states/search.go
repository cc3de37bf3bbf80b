package states

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/delingo/delingo/internal/search/transition"
)

// Options says what [Search] looks for, and whom it reports to.
type Options struct {
	// A plan's horizon lies from Earliest to Latest.
	Earliest, Latest int
	// Any asks for a plan that need not be a shortest one, and Anytime for ever shorter ones after it.
	Any, Anytime bool
	// Provers take turns with the searches, each with so many parts in a hundred of the work.
	Provers     []Prover
	ProverShare int
	// MaxSize bounds the bytes of all stored states. With 0 it is [DefaultMaxSize].
	MaxSize int

	// Spend is told of the work that has been done. It may block, and its error ends the search.
	Spend func(work int) error
	// OnBound learns that no plan has a horizon from Earliest up to this one, exclusive.
	OnBound func(horizon int)
	// OnPlan gets each plan, all shorter than the one before. Its error ends the search.
	OnPlan func(Plan) error
}

// A Prover shows that a system has no plan at any horizon, without listing its states.
type Prover interface {
	// Advance works for about so many units. done says that more work is of no use.
	Advance(ctx context.Context, work int) (proved, done bool)
	Work() int
}

// Outcome is how a search has ended.
type Outcome struct {
	// Proof names the method that showed that there is no plan at any horizon from Earliest on, if one did.
	Proof string
	// States counts those that were stored.
	States int
}

// These are the values of [Outcome.Proof].
const (
	ByExhaustion = "a search of all states"
	ByInduction  = "induction over the step"
)

// DefaultMaxSize is a gibibyte.
const DefaultMaxSize = 1 << 30

// ErrMemory says that the searches have stored as many states as they may.
var ErrMemory = errors.New("the states have filled their memory")

// A strand is one of the methods that take turns.
type strand struct {
	// advance does a little work, and reports whether more is of use.
	advance func() bool
	// explorer is nil for a prover.
	*explorer
	share, spent int
}

// search gives each strand its share of the work.
type search struct {
	*task
	Options
	ctx     context.Context
	outcome Outcome
	strands []*strand
	optimal *shortest
	best    Plan
	// editor works on the best plan, unless that is known to be shortest.
	editor *editor
	// reported says that OnPlan has had the best plan, and bound is what OnBound has had.
	reported bool
	bound    int
	paid     int
	err      error
}

// turnLength is the work of one turn, about a millisecond. Turns are not shorter, as each moves the stepper to a distant state.
const turnLength = 1 << 19

// Search runs until it has what the options ask for, or can do no more.
func Search(ctx context.Context, system *transition.System, options Options) (Outcome, error) {
	s := &search{Options: options, ctx: ctx, bound: options.Earliest, task: newTask(system, options.Earliest, options.Latest)}
	if s.MaxSize == 0 {
		s.MaxSize = DefaultMaxSize
	}
	s.start.Pause, s.step.Pause, s.optimal = s.pay, s.pay, newShortest(s.task)
	s.strands = []*strand{{advance: s.optimal.advance, explorer: s.optimal.explorer, share: 100}}
	if s.Any || s.Anytime {
		w, g := newWidth(s.task), newGreedy(s.task)
		s.strands[0].share = 16
		s.strands = append(s.strands, &strand{advance: w.advance, explorer: w.explorer, share: 42}, &strand{advance: g.advance, explorer: g.explorer, share: 42})
	}
	for _, prover := range options.Provers {
		s.strands = append(s.strands, &strand{advance: func() bool { return s.prove(prover) }, share: s.ProverShare})
	}
	s.run()
	for _, strand := range s.strands {
		s.count(strand)
	}
	return s.outcome, s.err
}

func (s *search) count(strand *strand) {
	if strand.explorer != nil {
		s.outcome.States += len(strand.nodes)
	}
}

// pay accounts for the work since the last call, and reports whether the search goes on.
func (s *search) pay() bool {
	if s.err == nil {
		work := s.spent() - s.paid
		s.paid += work
		s.err = errors.Join(s.Spend(work), s.Err())
	}
	// One state may have more successors than there is room for.
	if s.err == nil && s.size() > s.MaxSize+s.MaxSize/4 {
		s.err = s.errMemory()
	}
	return s.err == nil
}

func (s *search) errMemory() error { return fmt.Errorf("%w of %d MB", ErrMemory, s.MaxSize>>20) }

func (s *search) size() (size int) {
	for _, strand := range s.strands {
		if strand.explorer != nil {
			size += strand.size()
		}
	}
	return size
}

func (s *search) prove(prover Prover) (more bool) {
	before := prover.Work()
	proved, done := prover.Advance(s.ctx, 8*turnLength)
	if s.work += prover.Work() - before + 1; proved {
		s.outcome.Proof = ByInduction
	}
	return !done
}

func (s *search) run() {
	// The first plan may be improved for as long as it took to find, within limits. Each gain brings the least time again.
	const leastPolish, mostPolish = 150 * turnLength, 600 * turnLength
	deadline, last, length := 0, 0, 0
	for s.outcome.Proof == "" && len(s.strands) > 0 && s.pay() {
		if s.best != nil && s.bound >= s.best.Horizon() {
			break
		}
		if s.best != nil && deadline == 0 {
			deadline, last = s.spent()+min(s.spent(), mostPolish), s.spent()+mostPolish
		}
		if s.best != nil && len(s.editor.plan) != length {
			deadline, length = min(max(deadline, s.spent()+leastPolish), last), len(s.editor.plan)
		}
		if s.best != nil && s.Anytime {
			s.report()
		} else if s.best != nil && s.spent() > deadline {
			s.best = s.editor.plan
			break
		}
		s.takeTurn(slices.MinFunc(s.strands, func(a, b *strand) int { return a.spent/a.share - b.spent/b.share }))
	}
	s.report()
}

func (s *search) report() {
	if s.best != nil && !s.reported && (s.err == nil || errors.Is(s.err, ErrMemory)) {
		s.reported, s.err = true, errors.Join(s.OnPlan(s.best), s.err)
	}
}

func (s *search) takeTurn(turn *strand) {
	before, more := s.spent(), true
	for more && s.err == nil && s.outcome.Proof == "" && s.spent() < before+turnLength {
		more = turn.advance()
	}
	// After an error a state may lack successors, so nothing more is concluded.
	if turn.spent += s.spent() - before; !s.pay() {
		return
	}
	isOptimal := turn.explorer == s.optimal.explorer
	if isOptimal {
		s.noteBound(more)
	}
	if !more {
		s.drop(turn)
		if e := turn.explorer; e != nil && e.found != nil {
			s.improve(e.found)
		} else if e != nil && !e.partial && s.best == nil {
			s.outcome.Proof = ByExhaustion
		}
	}
	if s.size() > s.MaxSize {
		// The search that stores the most gives way to the others.
		s.drop(slices.MaxFunc(s.strands, func(a, b *strand) int { return a.stored() - b.stored() }))
		if len(s.strands) == 0 {
			s.err = s.errMemory()
		}
	}
}

func (t *strand) stored() int {
	if t.explorer == nil {
		return 0
	}
	return t.size()
}

func (s *search) drop(ended *strand) {
	s.count(ended)
	if s.strands = slices.DeleteFunc(s.strands, func(other *strand) bool { return other == ended }); ended.explorer == s.optimal.explorer {
		s.optimal = &shortest{explorer: &explorer{}}
	}
}

func (s *search) noteBound(more bool) {
	bound := s.optimal.bound
	switch {
	case s.optimal.found != nil:
		bound = s.optimal.found.Horizon()
	case !more && s.optimal.open.length == 0:
		// All that it has left out is too long.
		bound = s.latest + 1
	}
	if bound = min(bound, s.latest+1); bound > s.bound {
		s.bound = bound
		s.OnBound(bound)
	}
}

// improve takes a plan that is shorter than the best. From then on the work goes into shortening it, and into the lower bound.
func (s *search) improve(plan Plan) {
	if s.best, s.reported, s.latest = plan, false, plan.Horizon()-1; s.bound >= plan.Horizon() {
		return
	}
	for _, other := range slices.Clone(s.strands) {
		if other.explorer != s.optimal.explorer {
			s.drop(other)
		} else {
			other.spent, other.share = 0, 30
		}
	}
	c := newShortener(s.task, plan)
	s.editor = &c.editor
	s.strands = append(s.strands, &strand{advance: c.advance, explorer: c.explorer, share: 70})
}
