package session

import (
	"context"
	"fmt"
	"slices"
	"strings"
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
	// deriver is nil without an engine, and under the one that ignores formulas.
	deriver *derive.Deriver
	// FirstHorizon is how far heads derive at the first ground call, if that turns out to be the only one.
	FirstHorizon int

	// source is nil if clingo parsed the program by itself.
	source *program.Program
	Sites  []theory.Site
	Kind   program.Kind
	late   map[clingo.Signature]bool
	// nextTime is the first time point that has not been grounded.
	nextTime int
	// grounded has the rules that the program's parts gave, and not an engine. lastPoints
	// has the external atoms that have marked a horizon as the last time point.
	grounded   [][2]ground.Mark
	lastPoints map[clingo.Literal]bool
	// Constraints has the temporal atoms that have been read.
	Constraints []theory.Constraint
}

// SetSource says which program the control has.
func (s *Session) SetSource(source *program.Program) {
	s.source, s.Sites, s.Kind = source, source.Sites, source.Kind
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

// GroundTo grounds the time points up to a horizon, and marks that as the last.
func (s *Session) GroundTo(ctx context.Context, horizon int) error {
	defer addElapsed(&s.Grounding, time.Now())
	defer context.AfterFunc(ctx, s.Ground.Abort)()
	if s.Kind == program.Fixed {
		if s.nextTime++; s.nextTime > 1 {
			return nil
		}
		return s.groundParts(append(program.HeadParts(s.Sites, 0, horizon), clingo.Part{Name: "base"}))
	}
	parts, last := program.TelingoParts, program.TelingoFinal
	if s.Kind == program.Incmode {
		parts, last = program.IncmodeParts, program.IncmodeQuery
		if s.nextTime == 0 {
			if err := s.Control.Add(program.IncmodeExternal); err != nil {
				return err
			}
		}
	}
	for ; s.nextTime <= horizon; s.nextTime++ {
		if s.nextTime > 0 {
			if err := s.Control.SetExternal(last(s.nextTime-1), clingo.ExternalRelease); err != nil {
				return err
			}
		}
		if err := s.groundStep(parts(s.nextTime)); err != nil {
			return err
		}
	}
	if s.lastPoints == nil {
		s.lastPoints = map[clingo.Literal]bool{}
	}
	s.lastPoints[s.Control.Atoms().Find(last(horizon)).Literal] = true
	return s.Control.SetExternal(last(horizon), clingo.ExternalTrue)
}

func (s *Session) groundParts(parts []clingo.Part) error {
	var from ground.Mark
	if len(s.grounded) > 0 {
		from = s.Ground.End()
	}
	err := s.Control.Ground(parts...)
	s.grounded = append(s.grounded, [2]ground.Mark{from, s.Ground.End()})
	return err
}

func (s *Session) groundStep(parts []clingo.Part) error {
	last := s.nextTime
	if s.nextTime == 0 {
		last = s.FirstHorizon
	}
	if s.deriver != nil {
		if err := s.deriver.Announce(s.nextTime); err != nil {
			return err
		}
	}
	err := s.groundParts(append(parts, program.HeadParts(s.Sites, s.nextTime, last)...))
	if err != nil && s.deriver != nil && s.deriver.HasHeads() && strings.Contains(err.Error(), "redefinition of atom") {
		return fmt.Errorf("%w; clingo lets only one step define an atom, and a formula in a head defines those of time t in step t", err)
	}
	return err
}

// Read takes in the temporal atoms that have been grounded since the last call, and returns
// what is left for the engine to enforce. Without an engine, that has no heads but their implied constraints.
func (s *Session) Read(horizon int) ([]theory.Constraint, error) {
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
	return constraints, nil
}

// Enforce readies the control to be solved at a horizon.
func (s *Session) Enforce(ctx context.Context, horizon int) error {
	defer addElapsed(&s.Translation, time.Now())
	constraints, err := s.Read(horizon)
	if err != nil {
		return err
	}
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
