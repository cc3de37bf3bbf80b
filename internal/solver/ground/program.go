package ground

import (
	"cmp"
	"errors"
	"iter"
	"slices"
	"sync/atomic"

	"github.com/delingo/delingo/cgo/clingo"
)

// ErrAborted is what grounding fails with after [Program.Abort].
var ErrAborted = errors.New("grounding was interrupted")

// Rule is a ground rule over program literals. With no head it is an integrity constraint.
type Rule struct {
	Choice bool
	Head   []clingo.Literal
	Body   []clingo.Literal
	// Weights is nil if the body is a conjunction. Otherwise the body holds if
	// the weights of its true literals add up to Bound or more.
	Weights []clingo.Literal
	Bound   int
}

// IsPlainConstraint reports that the rule forbids a conjunction.
func (r Rule) IsPlainConstraint() bool { return len(r.Head) == 0 && !r.Choice && r.Weights == nil }

// IsFact reports that the rule derives one atom without a condition.
func (r Rule) IsFact() bool {
	return len(r.Head) == 1 && len(r.Body) == 0 && !r.Choice && r.Weights == nil
}

// Program is a [clingo.Observer] that keeps the rules. A step's rules are
// complete only once its solve call has begun: clingo holds aggregates back.
type Program struct {
	// MaxSize aborts the grounding at about so many literals, unless it is 0.
	MaxSize int
	// Terms has the terms of #show.
	Terms []clingo.ShownTerm

	// Rules are packed into chunks, so that growing never copies them.
	chunks    [][]clingo.Literal
	externals map[clingo.Literal]bool
	aborted   atomic.Bool
	// whole is where the first step that was recorded from its start begins.
	whole *Mark
}

const (
	chunkSize    = 1 << 14
	choiceFlag   = 1
	weightedFlag = 2
	flagBits     = 2
)

// Mark is a point in the order in which rules were recorded. The zero Mark is the start.
type Mark struct{ chunk, offset int32 }

// Abort makes the grounder fail at its next rule. Any goroutine may call it.
func (p *Program) Abort() { p.aborted.Store(true) }

// begin appends the start of a rule, with room for size literals in all.
func (p *Program) begin(flags int, choice bool, head []clingo.Literal, bodySize, size int) (*[]clingo.Literal, error) {
	if p.aborted.Load() || p.MaxSize > 0 && len(p.chunks)*chunkSize > p.MaxSize {
		return nil, ErrAborted
	}
	if last := len(p.chunks) - 1; last < 0 || cap(p.chunks[last])-len(p.chunks[last]) < size {
		p.chunks = append(p.chunks, make([]clingo.Literal, 0, max(size, chunkSize)))
	}
	if choice {
		flags |= choiceFlag
	}
	chunk := &p.chunks[len(p.chunks)-1]
	*chunk = append(append(*chunk, clingo.Literal(len(head)<<flagBits|flags), clingo.Literal(bodySize)), head...)
	return chunk, nil
}

// Rule records a rule whose body is a conjunction.
func (p *Program) Rule(choice bool, head, body []clingo.Literal) error {
	chunk, err := p.begin(0, choice, head, len(body), 2+len(head)+len(body))
	if err == nil {
		*chunk = append(*chunk, body...)
	}
	return err
}

// WeightRule records a rule whose body is a sum.
func (p *Program) WeightRule(choice bool, head []clingo.Literal, bound int, body []clingo.WeightedLiteral) error {
	chunk, err := p.begin(weightedFlag, choice, head, len(body), 3+len(head)+2*len(body))
	if err != nil {
		return err
	}
	for _, element := range body {
		*chunk = append(*chunk, element.Literal)
	}
	for _, element := range body {
		*chunk = append(*chunk, clingo.Literal(element.Weight))
	}
	*chunk = append(*chunk, clingo.Literal(bound))
	return nil
}

// External records that an atom is external.
func (p *Program) External(atom clingo.Literal, _ clingo.ExternalValue) error {
	if p.aborted.Load() {
		return ErrAborted
	}
	if p.externals == nil {
		p.externals = map[clingo.Literal]bool{}
	}
	p.externals[atom] = true
	return nil
}

// ShowTerm records a shown term.
func (p *Program) ShowTerm(term clingo.ShownTerm) { p.Terms = append(p.Terms, term) }

// WasExternal reports whether an atom has ever been declared external.
func (p *Program) WasExternal(atom clingo.Literal) bool { return p.externals[atom] }

// Size returns about how many literals the rules have.
func (p *Program) Size() (size int) {
	for _, chunk := range p.chunks {
		size += len(chunk)
	}
	return size
}

// End returns the mark after the last rule so far.
func (p *Program) End() Mark {
	if len(p.chunks) == 0 {
		return Mark{}
	}
	return Mark{int32(len(p.chunks) - 1), int32(len(p.chunks[len(p.chunks)-1]))}
}

// BeginStep notes that the recording has all rules from here on.
func (p *Program) BeginStep() {
	if p.whole == nil {
		end := p.End()
		p.whole = &end
	}
}

// InPartialStep reports that a rule belongs to a step that began before the recording did.
// Its head may have other rules, as a host can add some through the backend at any time.
func (p *Program) InPartialStep(at Mark) bool {
	return p.whole == nil || cmp.Or(at.chunk-p.whole.chunk, at.offset-p.whole.offset) < 0
}

// At returns the rule at a mark that [Program.Marked] has given.
func (p *Program) At(at Mark) Rule {
	rule, _ := p.decode(at)
	return rule
}

func (p *Program) decode(at Mark) (rule Rule, size int32) {
	data := p.chunks[at.chunk][at.offset:]
	flags, length := data[0], int32(data[1])
	body := 2 + int32(flags>>flagBits)
	size = body + length
	rule.Choice, rule.Head, rule.Body = flags&choiceFlag != 0, data[2:body:body], data[body:size:size]
	if flags&weightedFlag != 0 {
		rule.Weights, rule.Bound = data[size:size+length:size+length], int(data[size+length])
		size += length + 1
	}
	return rule, size
}

// Marked yields the rules from a mark on, each with its own mark. Their slices must not be changed.
func (p *Program) Marked(from Mark) iter.Seq2[Mark, Rule] {
	return func(yield func(Mark, Rule) bool) {
		for at := from; int(at.chunk) < len(p.chunks); at = (Mark{chunk: at.chunk + 1}) {
			for end := int32(len(p.chunks[at.chunk])); at.offset < end; {
				rule, size := p.decode(at)
				if !yield(at, rule) {
					return
				}
				at.offset += size
			}
		}
	}
}

// Rules is [Program.Marked] without the marks.
func (p *Program) Rules(from Mark) iter.Seq[Rule] {
	return func(yield func(Rule) bool) {
		for _, rule := range p.Marked(from) {
			if !yield(rule) {
				return
			}
		}
	}
}

// Between yields the rules from one mark up to a later one.
func (p *Program) Between(from, to Mark) iter.Seq[Rule] {
	earlier := &Program{chunks: slices.Clone(p.chunks[:min(int(to.chunk)+1, len(p.chunks))])}
	if len(earlier.chunks) > 0 {
		earlier.chunks[to.chunk] = earlier.chunks[to.chunk][:to.offset]
	}
	return earlier.Rules(from)
}
