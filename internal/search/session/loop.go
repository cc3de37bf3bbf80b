package session

import (
	"cmp"
	"context"
	"fmt"

	"github.com/delingo/delingo/internal/engine/propagator"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/result"
)

var errNoHorizon = fmt.Errorf("there is no model up to the greatest horizon, %d", config.MaxHorizon)

// Loop is the search over horizons. Its user calls Next, solves the session, and
// calls Next again with the outcome: that way a Python script can own the solve call.
type Loop struct {
	*Compiler
	// Session is ready to be solved at Horizon once Next has returned true.
	Session *Session
	Horizon int
	// Reason says why no later horizon has a model, if that is known.
	Reason string
	// OnHorizon is called as the loop comes to a horizon, before any grounding. It may be nil.
	OnHorizon func(horizon int, skipped bool)

	schedule config.Schedule
	// source is nil if the control is a host program's, and so cannot be replaced.
	source  *program.Program
	skipper *skipper
	adviser Adviser
	// bound is nil until enough horizons have been solved.
	bound *bound
	// solved counts the horizons that were not skipped, and grounded is the last of those.
	solved, grounded int
	// restart belongs to the solve call that is running.
	restart *restart
}

// NewLoop returns a search that opens its own controls. Close it to free the last one.
func NewLoop(compiler *Compiler, source *program.Program, schedule config.Schedule) *Loop {
	l := &Loop{
		Compiler: compiler, Horizon: schedule.First - 1,
		schedule: schedule, source: source, skipper: newSkipper(compiler.settings, schedule, source),
	}
	if !l.Hosted {
		l.onHard, l.poll = l.turnedHard, l.pollSearch
	}
	return l
}

// HostedLoop returns a search on a host program's control. That may have rules and
// constants that no source shows, so only the ground rules can tell what lasts.
func HostedLoop(session *Session, schedule config.Schedule) *Loop {
	l := NewLoop(session.Compiler, nil, schedule)
	l.Session = session
	return l
}

// Next goes on to the next horizon that is worth solving, and reports whether there
// is one. solved is what came of the one before; at the first call it is ignored.
func (l *Loop) Next(ctx context.Context, solved result.Status) (ready bool, err error) {
	for status, skipped := solved, false; ; status = result.Unsatisfiable {
		if l.schedule.Open && l.Horizon == config.MaxHorizon && status == result.Unsatisfiable {
			return false, errNoHorizon
		}
		if l.endsAfter(ctx, status, skipped) {
			l.adviseAtEnd(solved)
			return false, nil
		}
		if err := ctx.Err(); err != nil {
			return false, err
		}
		l.Horizon++
		if skipped = l.skips(ctx, solved); l.OnHorizon != nil {
			l.OnHorizon(l.Horizon, skipped)
		}
		if !skipped {
			l.solved, l.grounded = l.solved+1, l.Horizon
			return true, l.prepare(ctx)
		}
	}
}

// endsAfter reports whether the search is over after the current horizon.
func (l *Loop) endsAfter(ctx context.Context, status result.Status, skipped bool) bool {
	switch {
	case l.Horizon < l.schedule.First:
		return l.schedule.First > l.schedule.Last
	case l.schedule.Stops(l.Horizon, status):
		return true
	case !l.schedule.Open && !l.Hosted:
		// A result lists every horizon of a closed range.
		return false
	case skipped:
		return l.Reason != "" && l.schedule.WaitsForModel()
	}
	return l.contradictory(ctx) || status == result.Unsatisfiable && l.hopeless(ctx)
}

// contradictory reports that the rules grounded so far have no model, whatever later steps add.
func (l *Loop) contradictory(ctx context.Context) bool {
	if !l.Session.growing || !l.Session.Control.Conflicting() {
		return false
	}
	if l.Hosted {
		return true
	}
	l.Reason = "the steps so far are contradictory, so no later horizon has a model"
	if l.skipper.rulesOut(ctx, l.Horizon+1) {
		l.Reason = cmp.Or(l.skipper.reason(ctx, l.Horizon+1), l.Reason)
	}
	return true
}

// skips reports that the current horizon need not be solved. A host's last solve call
// stands for its whole search, so there it is solved if that call would say something else.
func (l *Loop) skips(ctx context.Context, solved result.Status) bool {
	if !l.skipper.rulesOut(ctx, l.Horizon) {
		return l.outOfReach(ctx)
	}
	if l.Hosted && (l.schedule.Stops(l.Horizon, result.Unsatisfiable) ||
		solved != result.Unsatisfiable && l.skipper.horizons.NoneFrom(l.Horizon)) {
		return false
	}
	if l.Reason == "" {
		l.Reason = l.skipper.reason(ctx, l.Horizon)
	}
	return true
}

// outOfReach reports that the constraints cannot hold at the current horizon, given the program's rules.
func (l *Loop) outOfReach(ctx context.Context) bool {
	if l.bound == nil && l.solved >= boundAfter && l.skipper.constrains() && !l.Hosted &&
		!l.settings.Disabled(config.Bounds) && !l.settings.Disabled(config.DFA) {
		l.bound = newBound(l)
	}
	if !l.bound.rulesOut(ctx, l.Horizon) {
		return false
	}
	// What rules horizons out is likely to shorten the search too.
	l.difficulty = propagator.Hard
	if l.Reason == "" && l.bound.conflict != nil {
		l.Reason = cannotHold(l.skipper.Describe(l.bound.conflict), fmt.Sprintf("at horizon %d or later, given the rules", l.Horizon))
	}
	return true
}

// prepare grounds the current horizon, in a new control unless the old one can grow.
func (l *Loop) prepare(ctx context.Context) error {
	if !l.Hosted && (l.Session == nil || !l.Session.growing) {
		if err := l.reopen(); err != nil {
			return err
		}
	}
	if err := l.skipper.groundTo(ctx, l.Session, l.Horizon); err != nil {
		return err
	}
	if err := l.Session.Enforce(ctx, l.Horizon); err != nil {
		return err
	}
	l.adviseBeforeSolving()
	return nil
}

func (l *Loop) reopen() (err error) {
	l.closeSession()
	var constants map[string]int
	oneHorizon := l.source.Kind == program.Fixed || l.schedule.Single()
	if oneHorizon {
		constants = l.schedule.Constants(l.settings, l.Horizon)
	}
	asInClingo := l.runsAsInClingo()
	if l.singleShot = nil; asInClingo && l.needsSingleShot() {
		l.singleShot = []string{"--single-shot"}
	}
	l.Session, err = l.Open(l.source, constants, !oneHorizon && l.Engine.Grows())
	if err == nil && asInClingo {
		l.Session.Control.KeepEnumeration()
	}
	return err
}

// Close frees the controls, but not a host's.
func (l *Loop) Close() {
	l.closeSession()
	if l.bound != nil {
		l.bound.finish(0)
	}
}

func (l *Loop) closeSession() {
	if l.Session != nil && !l.Hosted {
		l.Session.Control.Close()
		l.Session = nil
	}
}
