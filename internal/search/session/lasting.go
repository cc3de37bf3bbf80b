package session

import (
	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/requirement"
)

// lasting has the temporal constraints that all later horizons are sure to have too.
//
// In a growing control a ground constraint stays, unless it depends on the external atom of the last time point.
// Any other constraint lasts only if the source shows that its instances do not depend on the horizon.
type lasting struct {
	// Set is nil until a horizon has been grounded.
	*requirement.Set
	search *progress
	off    bool

	// session is the first control's, as the later ones bring nothing new. It is nil once that is closed.
	session *Session
	scopes  map[clingo.Position]program.Scope
	atoms   requirement.Atoms
	// These count the session's temporal atoms and ground calls that have been read.
	readAtoms, readCalls int
}

func newLasting(p *progress) *lasting {
	off := p.schedule.First >= p.schedule.Last || p.settings.Disabled(config.Skipping) || p.settings.Engine == engine.None
	return &lasting{search: p, off: off, atoms: requirement.Atoms{}}
}

// known reports that there is a Set. Only gather brings it up to date.
func (c *lasting) known() bool {
	if c.off || c.search.solved == 0 {
		return false
	}
	if c.Set == nil {
		c.session, c.Set = c.search.Session, requirement.NewSet(c.search.Automata.Store)
	}
	if c.session != c.search.Session {
		c.session, c.atoms = nil, nil
	}
	return true
}

// gather reads what has been grounded since the last call.
func (c *lasting) gather() {
	s := c.session
	if s == nil {
		return
	}
	c.atoms.Add(s.Constraints[c.readAtoms:])
	for i := c.readCalls; i < len(s.grounded) && len(c.atoms) > 0; i++ {
		for d, lastPoint := range c.atoms.Denials(s.Ground.Between(s.grounded[i][0], s.grounded[i][1]), s.lastPoints) {
			if source := c.search.source; c.scopes == nil && source != nil {
				c.scopes = source.Scopes(s.settings.ProgramConstants())
			}
			if d.Scope = c.scopes[d.Literals[0].Position]; d.Scope.Lasting || s.Kind != program.Fixed && lastPoint == 0 {
				c.Add(d)
			}
		}
	}
	c.readAtoms, c.readCalls = len(s.Constraints), len(s.grounded)
}
