package session

import (
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/mistakes"
	"github.com/delingo/delingo/internal/search/result"
)

func (s *Session) grounding(horizon int) mistakes.Grounding {
	return mistakes.Grounding{
		Atoms: s.Control.Atoms(), Constraints: s.Constraints, Horizon: horizon, Source: s.source,
	}
}

// An Adviser warns of the usual mistakes in the sessions of one search. The zero value is ready for use.
type Adviser struct {
	absent *mistakes.AbsentAtoms
	// session was last looked at when it had reached horizon.
	session           *Session
	horizon, reported int
}

// Advise looks at a session that is ready to be solved. It may look again after the solve call.
func (a *Adviser) Advise(s *Session, horizon int, stage mistakes.Stage) {
	// The atoms of plain formulas need no rules.
	if len(s.Constraints) == 0 || s.source != nil && s.source.HasPlain || !s.settings.WarnsOfUndefinedAtoms() {
		return
	}
	g, first := s.grounding(horizon), a.absent == nil
	if first {
		a.absent = mistakes.NewAbsentAtoms(s.settings.OnWarning)
	}
	if a.session != s || a.horizon != horizon {
		a.absent.Note(g, a.session == s)
		a.session, a.horizon = s, horizon
	}
	// Reading all atoms takes time, so a search does it at its first horizon, and then at twice the one before.
	if stage == mistakes.Early && !first && horizon < 2*a.reported {
		return
	}
	a.absent.Report(g, stage)
	a.reported = horizon
	if stage == mistakes.Final && s.ignoresHorizon() {
		if warning := mistakes.Outlasted(g, s.settings.HorizonName()); warning != "" {
			s.settings.OnWarning(warning)
		}
	}
}

func (s *Session) ignoresHorizon() bool {
	return s.source != nil && s.Kind == program.Fixed && !s.settings.Lambda && !s.source.MayUse(s.settings.HorizonName())
}

// beforeSolving says all that it can at once if no other horizon follows.
func (a *Adviser) beforeSolving(p *progress) {
	stage := mistakes.Early
	if p.lastSolved == p.schedule.Last {
		stage = mistakes.Final
	}
	a.Advise(p.Session, p.lastSolved, stage)
}

// atEnd looks at the last horizon that was solved.
func (a *Adviser) atEnd(p *progress) {
	switch {
	case p.Session == nil || a.session != p.Session:
	case p.status == result.Unsatisfiable:
		a.Advise(p.Session, a.horizon, mistakes.Failed)
	case a.horizon != p.schedule.Last:
		a.Advise(p.Session, a.horizon, mistakes.Final)
	}
}
