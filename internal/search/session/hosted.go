package session

import (
	"context"
	"errors"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/result"
)

// AttachToHost is [Compiler.Attach] for a control that another program grounds and solves.
func (c *Compiler) AttachToHost(control *clingo.Control, growing bool) (*Session, error) {
	return c.attach(engine.Setting{Control: control, Growing: growing, Hosted: true})
}

// HostedLoop returns a search on a host program's control. The host solves that itself.
func HostedLoop(session *Session, schedule config.Schedule) *Loop {
	l := newLoop(progress{Compiler: session.Compiler, Session: session, schedule: schedule, mayEnd: true})
	l.owner = host{l}
	return l
}

// host owns one control, which cannot be replaced.
type host struct{ *Loop }

func (host) open() error { return nil }
func (host) close()      {}

// A host's last solve call stands for its whole search. So a horizon is solved if that call would say something else.
func (h host) insists(v verdict) bool {
	return h.schedule.Stops(h.Horizon, result.Unsatisfiable) || h.status != result.Unsatisfiable && v.reason != ""
}

func (host) solve(context.Context, clingo.ModelHandler, func(clingo.Statistics)) (clingo.Outcome, error) {
	return 0, errors.New("only the host solves its control")
}
