package states

import "github.com/delingo/delingo/internal/search/transition"

// novelty tells how new a state is among those of its class: 0 if it is the first with some fluent,
// 1 if it is the first with some pair of fluents, and else 2 (Lipovetzky and Geffner, 2017).
type novelty struct {
	*task
	classes map[int]*noveltyClass
	size    int
	fluents []int32
}

type noveltyClass struct {
	seen transition.Bits
	// with has, for each fluent, those that have been true along with it.
	with []transition.Bits
}

const (
	noveltyLevels = 3
	// maxNoveltySize bounds the bytes for pairs. After that, only single fluents make a state new.
	maxNoveltySize = 128 << 20
)

// of rates a state. known has fluents of which all pairs have been seen in the class, or is nil.
func (n *novelty) of(class int, state, known transition.Bits) int {
	c := n.classes[class]
	if c == nil {
		c = &noveltyClass{seen: make(transition.Bits, len(state)), with: make([]transition.Bits, n.Fluents())}
		n.classes[class], n.size = c, n.size+24*len(c.with)
	}
	level := 2
	n.fluents = n.fluents[:0]
	for i, word := range state {
		if word&^c.seen[i] != 0 {
			c.seen[i], level = c.seen[i]|word, 0
		}
		if known != nil {
			word &^= known[i]
		}
		n.fluents = transition.AppendWord(n.fluents, i, word)
	}
	for _, fluent := range n.fluents {
		if c.with[fluent] == nil && n.size < maxNoveltySize {
			c.with[fluent], n.size = make(transition.Bits, len(state)), n.size+8*len(state)
		}
		var fresh uint64
		for i, with := range c.with[fluent] {
			fresh |= state[i] &^ with
			c.with[fluent][i] = with | state[i]
		}
		if fresh != 0 {
			level = min(level, 1)
		}
	}
	n.work += (1 + len(n.fluents)) * (4 + len(state)/2)
	return level
}

// width is best-first width search. It expands the newest states first, and among those the ones with the fewest open goals.
type width struct {
	*explorer
	novelty novelty
	open    [noveltyLevels]queue
	// class has each state's count of open goals.
	class []int32
}

// manySuccessors is how many one state may have before a search for any plan takes parallel actions one at a time.
const manySuccessors = 1000

func newWidth(t *task) *width {
	w := &width{explorer: newExplorer(t), novelty: novelty{task: t, classes: map[int]*noveltyClass{}}}
	w.tooMany = manySuccessors
	w.open[0].push(0, beforeStart)
	return w
}

func (w *width) advance() (more bool) {
	level := 0
	for w.open[level].length == 0 {
		if level++; level == noveltyLevels {
			return false
		}
	}
	parent := w.open[level].pop()
	w.expand(parent, func(next *transition.Successor) bool {
		state, isNew, _ := w.add(next.State, parent)
		if !isNew {
			return true
		}
		var known transition.Bits
		if parent != beforeStart && int(w.class[parent]) == next.Open {
			known = w.state.Fluents
		}
		w.class = append(w.class, int32(next.Open))
		w.open[w.novelty.of(next.Open, next.Fluents, known)].push(next.Open, state)
		return true
	})
	return w.found == nil
}
