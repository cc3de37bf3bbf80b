package check

import (
	"fmt"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/trace"
	"github.com/delingo/delingo/internal/search/config"
)

// sortAtoms groups the trace's atoms by predicate.
func (c *check) sortAtoms() {
	c.listed = map[clingo.Signature][]clingo.Symbol{}
	c.predicates = slices.Clone(c.trace.Declared)
	query := program.IncmodeQuery(0).Signature()
	for _, atom := range c.trace.Atoms {
		predicate := atom.Signature()
		// incmode shows its query too, unless told otherwise.
		if c.source.Kind == program.Incmode && predicate == query {
			if time, ok := timeOf(atom, 0); ok && c.trace.Horizon == trace.Unstated {
				c.trace.Horizon = time
			}
			continue
		}
		if c.listed[predicate] == nil && !slices.Contains(c.trace.Declared, predicate) {
			c.predicates = append(c.predicates, predicate)
		}
		c.listed[predicate] = append(c.listed[predicate], atom)
	}
	c.roles = c.source.Roles(c.predicates, c.options.ProgramConstants())
}

// timeOf takes the index of the time argument, which is negative for an atom without any.
func timeOf(atom clingo.Symbol, index int) (time int, ok bool) {
	if index >= 0 {
		time, ok = atom.Arguments()[index].Number()
	}
	return time, ok && time >= 0
}

// latest returns the greatest time among the predicates that may have one, and an atom with it.
func (c *check) latest(doubtful bool) (latest int, from clingo.Symbol) {
	latest = trace.Unstated
	for _, predicate := range c.predicates {
		if role := c.roles[predicate]; role.Timeless || role.Doubtful != doubtful {
			continue
		}
		for _, atom := range c.listed[predicate] {
			if time, ok := timeOf(atom, c.roles[predicate].Time); ok && time > latest {
				latest, from = time, atom
			}
		}
	}
	return latest, from
}

// findHorizon is for when the options give none.
func (c *check) findHorizon() (err error) {
	c.horizon = c.trace.Horizon
	if c.horizon == trace.Unstated && c.source.Kind == program.Incmode && c.trace.Call > 0 {
		// clingo's incmode makes one call for each horizon.
		c.horizon = c.trace.Call
	}
	if c.horizon == trace.Unstated {
		if c.horizonFrom, err = c.inferHorizon(); err != nil {
			return err
		}
	}
	if err := config.CheckRange(*config.Exactly(c.horizon)); err != nil {
		return c.fail("%v; give the horizon (--horizon H)", err)
	}
	return nil
}

func (c *check) inferHorizon() (from string, err error) {
	own, err := c.options.ScheduleFor(c.source)
	if err != nil {
		return "", err
	}
	latest, atom := c.latest(false)
	if later, other := c.latest(true); later > latest {
		return "", c.fail("cannot tell whether the last argument of %s is a time point; give the horizon (--horizon H)", other)
	}
	switch c.horizon = latest; {
	case latest == trace.Unstated && own.FromConstant:
		c.horizon = own.First
		return "", nil
	case latest == trace.Unstated:
		return "", c.fail("the trace has no atom with a time point; give the horizon (--horizon H)")
	case own.FromConstant && own.First != latest:
		c.inform("taking the horizon %d from %s, though the program has %s", latest, atom,
			fmt.Sprintf("#const %s=%d (see --horizon)", c.options.HorizonName(), own.First))
	}
	return atom.String(), nil
}
