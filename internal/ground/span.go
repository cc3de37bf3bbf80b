package ground

import (
	"iter"
	"slices"
)

// Between yields the rules from one mark up to a later one.
func (p *Program) Between(from, to Mark) iter.Seq[Rule] {
	earlier := &Program{chunks: slices.Clone(p.chunks[:min(to.chunk+1, len(p.chunks))])}
	if len(earlier.chunks) > 0 {
		earlier.chunks[to.chunk] = earlier.chunks[to.chunk][:to.offset]
	}
	return earlier.Rules(from)
}
