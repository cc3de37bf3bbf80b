package proof

import (
	"math/bits"
	"slices"

	"github.com/delingo/delingo/internal/inference/timeline"
	"github.com/delingo/delingo/internal/solver/ground"
)

// A signature is the structural hash of a formula over program atoms, with its constants folded.
// The lowest bit is the negation. A comparison goes wrong only if a formula shares its 63 bits with
// one of a few steps' rules, which is far less likely than a fault of the machine.
type signature uint64

const (
	// unsigned marks an atom that has no signature yet, and underWay one whose rules are being signed.
	unsigned signature = iota
	underWay
	falsum
	verum
)

func (s signature) negated() signature { return s ^ 1 }

// with mixes a number in, by the finaliser of SplitMix64.
func (s signature) with(number int) signature {
	x := uint64(s) + uint64(number)*0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return signature(x^x>>31) &^ 1
}

// These numbers keep the kinds of formula apart. Weights are mixed in as they are.
const (
	ofAtom = -1 - iota
	ofConjunct
	ofConjunction
	ofSum
)

// signatureSet is a table with open addressing. It is faster than a map, which would hash the signatures again.
type signatureSet []signature

func newSignatureSet(all []signature) signatureSet {
	set := make(signatureSet, 2<<bits.Len(uint(len(all))))
	for _, s := range all {
		*set.find(s) = s
	}
	return set
}

func (set signatureSet) has(s signature) bool { return *set.find(s) != unsigned }

func (set signatureSet) find(s signature) *signature {
	for i := int(s >> 1); ; i++ {
		if entry := &set[i&(len(set)-1)]; *entry == s || *entry == unsigned {
			return entry
		}
	}
}

// conjunction gathers signatures in any order.
type conjunction struct {
	sum, last signature
	count     int
	isFalse   bool
}

func (c *conjunction) add(s signature) {
	if s == falsum {
		c.isFalse = true
	} else if s != verum {
		c.sum, c.last, c.count = c.sum+s.with(ofConjunct), s, c.count+1
	}
}

func (c *conjunction) signature() signature {
	switch {
	case c.isFalse:
		return falsum
	case c.count == 0:
		return verum
	case c.count == 1:
		return c.last
	}
	return c.sum.with(ofConjunction)
}

// A signer signs atoms and rules. The grounder's own atoms have no symbol by which to find
// their counterparts at other time points, so each stands for the rules that define it.
type signer struct {
	program *timeline.Timeline
	// leaf signs any other atom.
	leaf   func(atom literal) signature
	byAtom []signature
	signed []literal
	// cyclic says that some definition depends on itself, and so is none.
	cyclic bool
}

func (s *signer) forget() {
	for _, atom := range s.signed {
		s.byAtom[atom] = unsigned
	}
	s.signed, s.cyclic = s.signed[:0], false
}

func (s *signer) literal(l literal) signature {
	atom := timeline.Atom(l)
	if int(atom) >= len(s.byAtom) || s.byAtom[atom] <= underWay {
		return s.atom(atom) ^ signature(l>>31&1)
	}
	return s.byAtom[atom] ^ signature(l>>31&1)
}

func (s *signer) atom(atom literal) signature {
	if missing := int(atom) + 1 - len(s.byAtom); missing > 0 {
		s.byAtom = append(s.byAtom, make([]signature, missing)...)
	}
	if s.byAtom[atom] == underWay {
		s.cyclic = true
		return s.leaf(atom)
	}
	var result signature
	if s.signed = append(s.signed, atom); s.program.IsAbbreviation(atom) {
		s.byAtom[atom] = underWay
		none := s.noSupport(atom)
		result = none.signature().negated()
	} else {
		result = s.leaf(atom)
	}
	s.byAtom[atom] = result
	return result
}

// noSupport says that none of an atom's rules applies.
func (s *signer) noSupport(atom literal) (none conjunction) {
	for mark := range s.program.RulesFor(atom) {
		body := s.body(s.program.Rule(mark))
		if none.add(body.signature().negated()); none.isFalse {
			break
		}
	}
	return none
}

// unsupported returns the nogood that an atom is true, and none of its rules applies.
func (s *signer) unsupported(atom literal) signature {
	holds := s.literal(atom)
	if holds == falsum {
		return falsum
	}
	nogood := s.noSupport(atom)
	nogood.add(holds)
	return nogood.signature()
}

// violated returns the nogood that a rule applies, and none of its heads is true.
func (s *signer) violated(rule ground.Rule) signature {
	if rule.Choice || len(rule.Head) == 1 && s.program.IsAbbreviation(rule.Head[0]) {
		return falsum
	}
	nogood := s.body(rule)
	for _, head := range rule.Head {
		nogood.add(s.literal(-head))
	}
	return nogood.signature()
}

func (s *signer) body(rule ground.Rule) (all conjunction) {
	if rule.Weights != nil {
		all.add(s.sum(rule))
		return all
	}
	for i := 0; i < len(rule.Body) && !all.isFalse; i++ {
		all.add(s.literal(rule.Body[i]))
	}
	return all
}

// sum gives a body with weights the signature of a conjunction or disjunction if it amounts to that, as the grounder may have seen.
func (s *signer) sum(rule ground.Rule) signature {
	var all, none conjunction
	terms, bound, total, lightest := signature(0), rule.Bound, 0, 0
	for i, l := range rule.Body {
		switch term, weight := s.literal(l), int(rule.Weights[i]); {
		case term == verum:
			bound -= weight
		case term != falsum:
			if all.count == 0 || weight < lightest {
				lightest = weight
			}
			all.add(term)
			none.add(term.negated())
			terms, total = terms+term.with(ofSum).with(weight), total+weight
		}
	}
	switch {
	case slices.ContainsFunc(rule.Weights, func(weight literal) bool { return weight < 0 }):
	case bound <= 0:
		return verum
	case bound > total:
		return falsum
	case bound <= lightest:
		return none.signature().negated()
	case bound > total-lightest:
		return all.signature()
	}
	return terms.with(ofSum).with(bound)
}
