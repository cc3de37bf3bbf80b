package session

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/solver/ground"
)

// GroundTo grounds the time points up to a horizon, and marks that as the last.
//
// Claim: the control then has the models that clingo's own loop has at that horizon, after failing at all before.
//
// Why: what a solve call does to the program does not depend on its search. It ends the step: atoms without a rule
// become false and are forgotten, and those with one can get no other. A call that assumes a false atom does all that,
// and never searches. Even so it goes through all atoms, and one after each step takes quadratic time. So we leave
// it out where it is known to make no difference; see [Session.needsEnd].
//
// Example: in step 1, "rest(t) :- not move(t+1). { move(t) } :- rest(t)." reads move(2), which has no rule yet.
// Ending the step makes rest(1) true. Otherwise step 2 would define that very atom, and rest(1) would depend on it.
func (s *Session) GroundTo(ctx context.Context, horizon int) error {
	defer addElapsed(&s.Grounding, time.Now())
	defer context.AfterFunc(ctx, s.Ground.Abort)()
	if s.Kind == program.Fixed {
		if s.nextTime++; s.nextTime > 1 {
			return nil
		}
		return s.groundParts(append(program.HeadParts(s.Sites, 0, horizon), clingo.Part{Name: "base"}))
	}
	if s.Kind == program.Incmode && s.nextTime == 0 {
		if err := s.Control.Add(program.IncmodeExternal); err != nil {
			return err
		}
	}
	for ; s.nextTime <= horizon; s.nextTime++ {
		if s.ended < s.nextTime && s.needsEnd() {
			if err := s.endStep(ctx); err != nil {
				return err
			}
		}
		if err := s.groundStep(); err != nil {
			return err
		}
	}
	if s.lastPoints == nil {
		s.lastPoints = map[clingo.Literal]bool{}
	}
	s.lastPoints[s.Control.Atoms().Find(s.Kind.LastPoint(horizon)).Literal] = true
	return s.Control.SetExternal(s.Kind.LastPoint(horizon), clingo.ExternalTrue)
}

// steps is how far a control has been grounded.
type steps struct {
	// nextTime is the first time point that has not been grounded, and ended the first that no solve call has followed.
	nextTime, ended int
	// firstSize counts the literals of the first step since a solve call, and lastSize those of the latest.
	firstSize, lastSize int
	// separate is nil until the source has been asked.
	separate *bool
	// grounded has the rules that the program's parts gave, and not an engine. lastPoints
	// has the external atoms that have marked a horizon as the last time point.
	grounded   [][2]ground.Mark
	lastPoints map[clingo.Literal]bool
}

// smallStep is a number of literals that is too small to be worth a solve call.
const smallStep = 500

// needsEnd reports that a solve call is to follow the last step, although nobody wants its models.
func (s *Session) needsEnd() bool {
	// A host may have added any rule, and may print the solver's table of shown atoms.
	if s.source == nil {
		return true
	}
	if s.separate == nil {
		separate := !readsShownAtoms(s.Control) && s.source.StepsAreSeparate()
		s.separate = &separate
	}
	// A counter that a constraint keeps small grows with each step, until the solver tells the grounder which atoms are false.
	return !*s.separate || s.lastSize > 2*s.firstSize+smallStep && !s.asksForSingleShot()
}

// endStep makes a solve call that fails at once.
func (s *Session) endStep(ctx context.Context) (err error) {
	// The temporal atoms can be read only now. An engine that has not begun gets them later, all at once.
	s.ended = s.nextTime
	if s.held, err = s.Read(s.nextTime - 1); err == nil && s.enforced {
		err, s.held = s.Enforcer.Enforce(ctx, s.held, s.nextTime-1), nil
	}
	if err != nil || s.Control.Conflicting() {
		return err
	}
	var never clingo.Literal
	if err := s.Control.Backend(func(backend clingo.Backend) error { never = backend.NewAtom(); return nil }); err != nil {
		return err
	}
	_, err = s.Control.Solve(ctx, []clingo.Literal{never}, nil)
	return cmp.Or(err, ctx.Err())
}

func (s *Session) groundStep() error {
	parts, last := program.TelingoParts, s.nextTime
	if s.Kind == program.Incmode {
		parts = s.incmodeParts
	}
	if s.nextTime == 0 {
		last = s.FirstHorizon
	} else if err := s.Control.SetExternal(s.Kind.LastPoint(s.nextTime-1), clingo.ExternalRelease); err != nil {
		return err
	}
	if s.deriver != nil {
		if err := s.deriver.Announce(s.nextTime); err != nil {
			return err
		}
	}
	before := s.Ground.Size()
	err := s.groundParts(append(parts(s.nextTime), program.HeadParts(s.Sites, s.nextTime, last)...))
	if err != nil && s.deriver != nil && s.deriver.HasHeads() && strings.Contains(err.Error(), "redefinition of atom") {
		return fmt.Errorf("%w; clingo lets only one step define an atom, and a formula in a head defines those of time t in step t", err)
	}
	if s.lastSize = s.Ground.Size() - before; s.nextTime <= max(s.ended, 1) {
		s.firstSize = s.lastSize
	}
	return err
}

func (s *Session) incmodeParts(time int) []clingo.Part {
	parts, further := program.IncmodeParts(time), s.CheckParts
	if time > 0 {
		further = slices.Concat(further, s.StepParts)
	}
	for _, name := range further {
		if !slices.ContainsFunc(parts, func(part clingo.Part) bool { return part.Name == name }) {
			parts = append(parts, clingo.Part{Name: name, Parameters: []clingo.Symbol{clingo.Number(time)}})
		}
	}
	return parts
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
