package derive

import (
	"cmp"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/solver/diagnostic"
	"github.com/delingo/delingo/internal/solver/ground"
)

// maxCells bounds the subformulas times time points that get rules in one step. It is some gigabytes in clasp.
const maxCells = 5_000_000

// Setting is what a deriver works with.
type Setting struct {
	Control *clingo.Control
	Ground  *ground.Program
	// Growing says that more may be grounded, and the horizon grow, after a solve call.
	Growing bool
	// Late reports whether atoms of a predicate may be derived after the step of their time point.
	Late func(clingo.Signature) bool
}

// Deriver adds the rules for one control.
type Deriver struct {
	Setting
	shapes
	// scanned is how far the rules have been searched for temporal atoms, and graphed how far they are in the graph.
	scanned, graphed ground.Mark
	graph            dependencies
	// failure is repeated at every call, as the rules are incomplete from then on.
	failure error

	instances   map[string]*instance
	truths      map[cell]literal
	complements map[literal]literal
	open        []openStep
	obligations []obligation
	uses        []*use
	hasHeads    bool

	undeclared  []undeclared
	announced   []clingo.Symbol
	isAnnounced map[clingo.Symbol]bool
}

// New returns a deriver for formulas of a store.
func New(setting Setting, store *formula.Store) *Deriver {
	return &Deriver{
		Setting: setting, shapes: shapes{store, setting.Growing, map[formula.ID]span{}, map[formula.ID][]clause{}},
		graph:     dependencies{chains: map[chain][]vertex{}},
		instances: map[string]*instance{}, truths: map[cell]literal{}, complements: map[literal]literal{}, isAnnounced: map[clingo.Symbol]bool{},
	}
}

// HasHeads reports that some head has been grounded.
func (d *Deriver) HasHeads() bool { return d.hasHeads }

// step is one call of Extend.
type step struct {
	*Deriver
	*writer
	atoms   clingo.Atoms
	horizon int
	// loopsOverTime says that some loop has atoms of heads at different time points.
	loopsOverTime bool
	// last says that the horizon is the last time point, once that is needed.
	last literal
	// deriving is the place of the head that has last asked for an atom.
	deriving clingo.Position

	required, labels map[scopedCell]literal
	work             []func()
	forEngine        []theory.Constraint
}

// later puts work off, since a recursion would be as deep as the trace is long.
func (s *step) later(work func()) { s.work = append(s.work, work) }

// Extend adds the rules for the new temporal atoms and time points. It returns the
// constraints that the engine has to enforce: those in bodies, and some of its own.
func (d *Deriver) Extend(constraints []theory.Constraint, horizon int) ([]theory.Constraint, error) {
	derives := func(c theory.Constraint) bool {
		return c.Role.IsHead() || c.Role == theory.Premise || c.Role == theory.Implied
	}
	if d.failure != nil || !d.hasHeads && len(d.uses) == 0 && !slices.ContainsFunc(constraints, derives) {
		return constraints, d.failure
	}
	// clingo grounds nothing more once it has found the program contradictory.
	if d.Control.Conflicting() {
		return nil, nil
	}
	s := &step{Deriver: d, atoms: d.Control.Atoms(), horizon: horizon, required: map[scopedCell]literal{}, labels: map[scopedCell]literal{}}
	d.graph.addRules(d.Ground.Rules(d.graphed))
	err := d.Control.Backend(func(backend clingo.Backend) error {
		s.writer = &writer{Backend: backend, complements: d.complements}
		return s.run(constraints)
	})
	if err != nil && strings.Contains(err.Error(), "redefinition of atom") {
		err = diagnostic.Errorf(s.deriving, "this formula derives an atom that an earlier step has defined, and clingo lets only one step do so")
	}
	if d.failure = cmp.Or(d.failure, err); d.failure == nil {
		d.failure = d.Announce(horizon + 1)
	}
	d.scanned, d.graphed = d.Ground.End(), d.Ground.End()
	return s.forEngine, d.failure
}

func (s *step) run(constraints []theory.Constraint) error {
	var heads []theory.Constraint
	for _, c := range constraints {
		switch {
		case c.Role.IsHead():
			heads, s.hasHeads = append(heads, c), true
			s.linkHead(c)
			continue
		case c.Role == theory.Implied:
			// The head's own rules see to it.
			s.derive(c.Literal)
			continue
		case c.Role == theory.Premise:
			s.addUse(c)
		}
		s.forEngine = append(s.forEngine, c)
	}
	if err := s.declareMissing(); err != nil {
		return err
	}
	if err := s.justify(s.findLoops()); err != nil {
		return err
	}
	s.closeSteps()
	s.resume()
	for _, head := range heads {
		s.addHead(head)
	}
	for done := 0; len(s.work) > 0; done, s.work = done+1, s.work[1:] {
		if done > maxCells {
			return diagnostic.Errorf(s.deriving, "the formulas that derive need rules for more than %d subformulas over this horizon", maxCells)
		}
		s.work[0]()
	}
	return nil
}

func (s *step) linkHead(head theory.Constraint) {
	if head.Time < 0 {
		return
	}
	element := head.Elements[0]
	s.occurrences(element.Formula, span{}, func(slot int, at span) {
		atom := element.Atoms[slot]
		s.graph.linkOccurrence(vertexOf(head.Literal), atom, head.Time, at, true)
		if head.Role != theory.UndeclaredHead {
			return
		}
		s.undeclared = append(s.undeclared, undeclared{atom, head.Time + at.first, head.Time + at.last, head.Position})
		if !s.isAnnounced[atom] {
			s.isAnnounced[atom], s.announced = true, append(s.announced, atom)
		}
	})
}

// cellOf returns an element at its constraint's time. Equal ground formulas share their rules.
func (d *Deriver) cellOf(c theory.Constraint, element theory.Element) cell {
	key := element.Key()
	if d.instances[key] == nil {
		d.instances[key] = &instance{element.Atoms, c.Position, c.Clock}
	}
	return cell{d.instances[key], element.Formula, c.Time}
}

func (d *Deriver) mayComeLater(atom clingo.Symbol) bool {
	return d.Growing && d.Late(ground.TimedPredicate(atom))
}
