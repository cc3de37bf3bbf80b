package session

import (
	"context"
	"slices"
	"time"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/engine/derive"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/solver/diagnostic"
	"github.com/delingo/delingo/internal/solver/ground"
)

// Session is one control with its program and engine.
type Session struct {
	*Compiler
	Control  *clingo.Control
	Ground   *ground.Program
	reader   *theory.Reader
	Enforcer engine.Enforcer
	growing  bool
	// enforced says that the engine has begun. Until then, held has the constraints of steps that have ended.
	enforced bool
	held     []theory.Constraint
	// deriver is made at the first Read. It stays nil without an engine, and under the one that ignores formulas.
	deriver *derive.Deriver
	// FirstHorizon is how far heads derive at the first ground call, if that turns out to be the only one.
	FirstHorizon int

	// source is nil if clingo parsed the program by itself.
	source *program.Program
	Sites  []theory.Site
	Kind   program.Kind
	late   map[clingo.Signature]bool
	// StepParts and CheckParts name further parts of an incmode program that clingo parsed by itself.
	StepParts, CheckParts []string
	steps
	// Constraints has the temporal atoms that have been read.
	Constraints []theory.Constraint
}

// SetSource says which program the control has.
func (s *Session) SetSource(source *program.Program) {
	s.source, s.Sites, s.Kind = source, source.Sites, source.Kind
	s.TellTimes(source)
}

func (s *Session) isLate(predicate clingo.Signature) bool {
	if s.source == nil {
		return s.Kind != program.Telingo
	}
	if s.late == nil {
		s.late = s.source.Late()
	}
	return s.late[predicate]
}

// Read takes in the temporal atoms that have been grounded since the last call, and returns
// what is left for the engine to enforce. Without an engine, that has no heads but their implied constraints.
func (s *Session) Read(horizon int) ([]theory.Constraint, error) {
	if s.deriver == nil && s.Enforcer != nil && s.settings.Engine != engine.None {
		s.deriver = derive.New(derive.Setting{Control: s.Control, Ground: s.Ground, Growing: s.growing || s.ended > 0, Late: s.isLate}, s.Automata.Store)
	}
	constraints, err := s.reader.Read(s.Control.TheoryAtoms(), s.Sites)
	if err == nil && s.source == nil && s.deriver != nil {
		err = s.deriver.Classify(constraints)
	}
	if err != nil {
		s.reader.Forget(constraints)
		return nil, err
	}
	s.Constraints = append(s.Constraints, constraints...)
	// Plain formulas by themselves have no rules that could lack an atom.
	if s.source == nil || !s.source.HasPlain || len(s.source.Predicates()) > 0 {
		s.unknown.note(constraints)
		if s.deriver == nil {
			constraints = slices.DeleteFunc(constraints, func(c theory.Constraint) bool { return c.Role.IsHead() })
		} else if constraints, err = s.deriver.Extend(constraints, horizon); err != nil {
			return nil, err
		}
	}
	// Without the source, the predicates of later steps are unknown until one is grounded.
	if s.source != nil || s.Kind == program.Fixed && !s.growing || horizon > 0 {
		s.unknown.report(s.Control.Atoms(), s.source)
	}
	constraints, s.held = append(s.held, constraints...), nil
	return constraints, nil
}

// Enforce readies the control to be solved at a horizon.
func (s *Session) Enforce(ctx context.Context, horizon int) error {
	defer addElapsed(&s.Translation, time.Now())
	constraints, err := s.Read(horizon)
	if err != nil {
		return err
	}
	s.enforced, s.ended = true, s.nextTime
	err = s.Enforcer.Enforce(ctx, constraints, horizon)
	if grounder, ok := s.Enforcer.(engine.Grounder); ok && err == nil {
		s.Translation -= grounder.Grounding()
		s.Grounding += grounder.Grounding()
	}
	return err
}

// Verify decides every formula on a model by definition.
func (s *Session) Verify(model clingo.Model, horizon int) error {
	for _, constraint := range s.Constraints {
		// A head's atom is true if its body is, and then the formula must hold.
		if constraint.Role == theory.Implied || constraint.Role.IsHead() && !model.IsTrue(constraint.Literal) {
			continue
		}
		if holds := constraint.Holds(s.Automata.Store, s.Control.Atoms(), horizon, model.IsTrue); holds != model.IsTrue(constraint.Literal) {
			return diagnostic.Errorf(constraint.Position, "verification failed: at horizon %d the solver took %s at time %d for %t",
				horizon, constraint.Format(s.Automata.Store), constraint.Time, !holds)
		}
	}
	return nil
}
