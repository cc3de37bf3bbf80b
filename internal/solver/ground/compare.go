package ground

import (
	"hash/maphash"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
)

// RepeatsAt reports that the rules of a time point are those of the one before, but for their times.
//
// A rule belongs to the latest time that it mentions. An atom without a name, such as the grounder's own for an
// aggregate, stands for the rules that define it. hidden gives the times of those that have no such rules.
// Rules are compared by 64-bit hashes.
func (p *Program) RepeatsAt(time int, atoms clingo.Atoms, hidden map[clingo.Literal]int) bool {
	c := &comparison{seed: maphash.MakeSeed(), named: map[clingo.Literal]pattern{}, definitions: map[clingo.Literal][]Rule{}}
	for atom, at := range hidden {
		c.named[atom] = pattern{time: at}
	}
	for _, predicate := range atoms.Signatures() {
		_, timed := atoms.TimeArguments().Argument(predicate)
		for atom := range atoms.TimedSince(predicate, 1) {
			if c.named[atom.Literal] = (pattern{uint64(atom.Symbol), timeless}); timed && atom.Time >= 0 {
				c.named[atom.Literal] = pattern{maphash.Comparable(c.seed, predicate) ^ maphash.Bytes(c.seed, AppendKey(nil, atom.Others)), atom.Time}
			}
		}
	}
	var compared []Rule
	for rule := range p.Rules(Mark{}) {
		if len(rule.Head) != 1 || c.isNamed(rule.Head[0]) {
			compared = append(compared, rule)
		} else {
			c.definitions[rule.Head[0]] = append(c.definitions[rule.Head[0]], rule)
		}
	}
	var steps [2][]uint64
	for _, rule := range compared {
		if found := c.rule(rule, rule.Head); found.time == time || found.time == time-1 {
			steps[time-found.time] = append(steps[time-found.time], found.hash)
		}
	}
	return slices.Equal(sortedSet(steps[0]), sortedSet(steps[1]))
}

func sortedSet(hashes []uint64) []uint64 {
	slices.Sort(hashes)
	return slices.Compact(hashes)
}

// pattern is an atom or a rule with its latest time set apart. The hash has the other times relative to that.
type pattern struct {
	hash uint64
	time int
}

const timeless = -1

type comparison struct {
	seed maphash.Seed
	// named also gets the other atoms, once their patterns are known.
	named       map[clingo.Literal]pattern
	definitions map[clingo.Literal][]Rule
}

func (c *comparison) isNamed(atom clingo.Literal) bool {
	_, named := c.named[atom]
	return named
}

func (c *comparison) atom(atom clingo.Literal) pattern {
	if known, ok := c.named[atom]; ok {
		return known
	}
	// This ends the recursion on a loop.
	c.named[atom] = pattern{time: timeless}
	var parts []pattern
	for _, rule := range c.definitions[atom] {
		parts = append(parts, c.rule(rule, nil))
	}
	// Each ground call gives a projection such as p(_) a new atom, which only repeats the one before.
	if rules := c.definitions[atom]; len(rules) == 1 && !rules[0].Choice && rules[0].Weights == nil && len(rules[0].Body) == 1 && rules[0].Body[0] > 0 {
		c.named[atom] = c.atom(rules[0].Body[0])
	} else {
		c.named[atom] = c.join(0, parts)
	}
	return c.named[atom]
}

func (c *comparison) rule(rule Rule, head []clingo.Literal) pattern {
	type role struct {
		atom           uint64
		head, negative bool
		weight         clingo.Literal
	}
	var parts []pattern
	for i, literal := range slices.Concat(head, rule.Body) {
		atom := c.atom(max(literal, -literal))
		r := role{atom: atom.hash, head: i < len(head), negative: literal < 0}
		if !r.head && rule.Weights != nil {
			r.weight = rule.Weights[i-len(head)]
		}
		parts = append(parts, pattern{maphash.Comparable(c.seed, r), atom.time})
	}
	return c.join(maphash.Comparable(c.seed, [2]any{rule.Choice, rule.Bound}), parts)
}

// join returns the pattern of some parts, whatever their order.
func (c *comparison) join(kind uint64, parts []pattern) pattern {
	whole := pattern{kind, timeless}
	for _, part := range parts {
		whole.time = max(whole.time, part.time)
	}
	for _, part := range parts {
		if part.time != timeless {
			part.time = whole.time - part.time
		}
		whole.hash += maphash.Comparable(c.seed, part)
	}
	return whole
}
