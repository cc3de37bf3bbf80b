package prober

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// sum says that the weights of its true terms reach a bound.
type sum struct {
	terms []term
	bound int32
}

// slack is by how much the terms that are not false exceed the bound.
func (s sum) slack(isTrue func(Literal) bool) int32 {
	slack := -s.bound
	for _, t := range s.terms {
		if !isTrue(t.of ^ 1) {
			slack += t.weight
		}
	}
	return slack
}

// drawProber returns a started prober with constraints that one assignment meets. The first
// variable is in most of them, so that its occurrence lists are long enough for scopes to shorten.
func drawProber(random *rand.Rand, variables, count int) (*Prober, []sum) {
	work := 1 << 40
	p, planted := NewBuilder(&work, nil), random.Uint64()
	for range variables {
		p.NewVariable()
	}
	var sums []sum
	for len(sums) < count {
		s, weighted := sum{bound: 1}, random.IntN(8) == 0
		for i, variable := range random.Perm(variables - 1)[:3+random.IntN(3)] {
			if variable += 2; i == 0 && random.IntN(4) > 0 {
				variable = 1
			}
			s.terms = append(s.terms, term{Literal(2*variable + random.IntN(2)), 1})
			if weighted {
				s.terms[i].weight, s.bound = 1+random.Int32N(3), 2+random.Int32N(2)
			}
		}
		if s.slack(assignment(planted)) >= 0 {
			sums = append(sums, s)
			for _, t := range s.terms {
				p.Push(t.of, t.weight)
			}
			p.Require(s.bound)
		}
	}
	if !p.Start() {
		panic("propagation refutes constraints that have a model")
	}
	return p.Prober, sums
}

// assignment has one bit for each variable from 1.
func assignment(bits uint64) func(Literal) bool {
	return func(l Literal) bool { return bits>>(l/2-1)&1 != uint64(l&1) }
}

// propagated returns the sorted literals that unit propagation finds, or nil after a conflict.
func propagated(sums []sum, assumed []Literal) []Literal {
	known := append([]Literal{True}, assumed...)
	isTrue := func(l Literal) bool { return slices.Contains(known, l) }
	for size := 0; size < len(known); {
		size = len(known)
		for _, s := range sums {
			slack := s.slack(isTrue)
			if slack < 0 {
				return nil
			}
			for _, t := range s.terms {
				if t.weight > slack && !isTrue(t.of) && !isTrue(t.of^1) {
					known = append(known, t.of)
				}
			}
		}
	}
	slices.Sort(known)
	return known
}

func TestScopesChangeNothingThatPropagationFinds(t *testing.T) {
	const variables = 40
	random, hidden := rand.New(rand.NewPCG(1, 1)), 0
	for range 30 {
		p, sums := drawProber(random, variables, 4*longList)
		whole := p.lists[2].length()
		var explore func(assumed []Literal)
		explore = func(assumed []Literal) {
			defer p.leaveScope(p.enterScope())
			other := func() Literal { return Literal(4 + random.IntN(2*variables-2)) }
			// What one case of a scope has hidden must not be missed in the next.
			for _, next := range [][]Literal{{other(), 2}, {2}, {other(), 3}, {3}, {other()}} {
				if len(assumed) >= 3 || slices.ContainsFunc(next, p.IsFalse) {
					continue
				}
				more := slices.Compact(slices.Sorted(slices.Values(slices.Concat(assumed, next))))
				if len(more) == len(assumed) {
					continue
				}
				expected := propagated(sums, more)
				consistent := p.Under(func() {
					require.Equal(t, expected, slices.Sorted(slices.Values(p.trail)), "under %v", more)
					hidden += int(whole - p.lists[2].length())
					explore(more)
				}, next...)
				require.Equal(t, expected != nil, consistent, "under %v", more)
			}
		}
		explore(nil)
	}
	assert.Positive(t, hidden, "no scope has hidden a clause")
}

func TestCaseSplitsRefuteOnlyWhatHasNoModel(t *testing.T) {
	const variables = 10
	random, beyondPropagation := rand.New(rand.NewPCG(1, 2)), 0
	for range 60 {
		p, sums := drawProber(random, variables, 60)
		possible := map[[2]Literal]bool{}
		for bits := range uint64(1 << variables) {
			if !slices.ContainsFunc(sums, func(s sum) bool { return s.slack(assignment(bits)) < 0 }) {
				for variable := Literal(2); variable <= variables; variable++ {
					possible[[2]Literal{3 - Literal(bits&1), 2*variable + 1 - Literal(bits>>(variable-1)&1)}] = true
				}
			}
		}
		for first := Literal(2); first <= 3; first++ {
			for second := Literal(4); second < 2*variables+2; second++ {
				if !p.MayHold(first, second) {
					require.False(t, possible[[2]Literal{first, second}], "%d and %d in %v", first, second, sums)
					if p.Under(nil, first, second) {
						beyondPropagation++
					}
				}
			}
		}
	}
	assert.Positive(t, beyondPropagation)
}
