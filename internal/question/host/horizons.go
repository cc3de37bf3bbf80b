package host

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/result"
	"github.com/delingo/delingo/internal/search/session"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// Start registers with a control, adds source to it unless that is nil, and readies the first horizon.
func (t *Theory) Start(control *clingo.Control, source *program.Program, horizons *config.Range) (ready bool, err error) {
	options := t.settings.Options
	options.Horizon = horizons
	settings, err := config.New(options)
	if err != nil {
		return false, err
	}
	if err := t.attach(control, source, settings); err != nil {
		return false, err
	}
	schedule, err := settings.Schedule(source, t.session.Kind, control.Constant)
	if err != nil {
		return false, err
	}
	t.loop, t.horizon = session.HostedLoop(t.session, schedule), schedule.First
	return t.Advance(0)
}

func (t *Theory) attach(control *clingo.Control, source *program.Program, settings *config.Settings) error {
	given := t.commandLineConstants(control, source)
	if source != nil {
		source.TellTimes(control, settings.ProgramConstants())
		if err := source.AddTo(control); err != nil {
			return err
		}
	}
	if err := t.searchApart(control, source, settings, given); err != nil {
		return err
	}
	name := settings.HorizonName()
	// The kind of program shows only in grounding, and the constant must be set before that.
	schedule, err := settings.Schedule(source, program.Fixed, control.Constant)
	if err != nil {
		return err
	}
	if value, defined := control.Constant(name); schedule.Single() && settings.TellsHorizon(source) &&
		(!defined || value != clingo.Number(schedule.First)) {
		if err := control.Add(fmt.Sprintf("#const %s = %d. [override]", name, schedule.First)); err != nil {
			return err
		}
	}
	if err := t.Register(control, !schedule.Single()); err != nil {
		return err
	}
	s := t.session
	if source != nil {
		s.Sites = source.Sites
		s.TellTimes(source)
	} else {
		s.StepParts, s.CheckParts = t.stepParts, t.checkParts
	}
	if schedule.Single() {
		s.FirstHorizon = schedule.First
	}
	if source != nil && source.Kind != program.Fixed {
		s.Kind = source.Kind
	} else if err := discoverKind(s); err != nil {
		return err
	}
	if s.Kind == program.Fixed && !schedule.Single() {
		return fmt.Errorf("cannot search for a horizon: the program has no step(t) part, and a control cannot be grounded afresh; "+
			"give one horizon (horizon=H or -c %s=H), write the program in incmode, or use delingo.plan or \"delingo solve\"", name)
	}
	return nil
}

// discoverKind grounds time 0 as for incmode. For any other program that comes
// to grounding base, once the query is withdrawn.
func discoverKind(s *session.Session) error {
	s.Kind = program.Incmode
	if err := s.GroundTo(context.Background(), 0); err != nil {
		return err
	}
	further := slices.Compact(slices.Sorted(slices.Values(slices.Concat(s.StepParts, s.CheckParts))))
	for _, name := range further {
		if found, err := s.Control.HasParts([]clingo.Signature{{Name: name, Arity: 1}}); !found || err != nil {
			return cmp.Or(err, fmt.Errorf("cannot ground the part %q at each step: the program has no \"#program %[1]s(t).\"", name))
		}
	}
	if found, err := s.Control.HasParts(program.Parts[program.Incmode]); found || len(further) > 0 || err != nil {
		return err
	}
	s.Kind = program.Fixed
	if found, err := s.Control.HasParts(program.Parts[program.Telingo]); found || err != nil {
		return cmp.Or(err, errors.New("a telingo program must be rewritten before clingo reads it: "+
			"give its files to delingo (files=[...]), not to the control"))
	}
	return s.Control.SetExternal(program.IncmodeQuery(0), clingo.ExternalRelease)
}

// Advance takes the outcome of the host's solve call, and readies the next horizon if there is one.
func (t *Theory) Advance(outcome clingo.Outcome) (ready bool, err error) {
	if t.session == nil {
		return false, errUnregistered
	}
	if t.loop == nil || outcome.Interrupted() {
		return false, nil
	}
	if ready, err = t.loop.Next(context.Background(), result.StatusOf(outcome)); ready {
		t.horizon = t.loop.Horizon
	} else if t.loop.Reason != "" {
		t.Warn(diagnostic.Infof(clingo.Position{}, "%s", t.loop.Reason))
	}
	return ready, err
}

// Horizon returns the horizon that was readied last.
func (t *Theory) Horizon() int { return t.horizon }
