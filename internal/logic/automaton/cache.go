package automaton

import (
	"time"

	"github.com/delingo/delingo/internal/logic/formula"
)

// Cache compiles each formula of a store once, for all instances and horizons.
type Cache struct {
	Store    *formula.Store
	compiled map[formula.ID]*Alternating

	// States and Gates add up the automata so far, and Time their compilation.
	States, Gates int
	Time          time.Duration
}

// NewCache returns an empty cache with a new store.
func NewCache() *Cache {
	return &Cache{Store: formula.NewStore(), compiled: map[formula.ID]*Alternating{}}
}

// Len returns the number of automata.
func (c *Cache) Len() int { return len(c.compiled) }

// Alternating returns the automaton of f.
func (c *Cache) Alternating(f formula.ID) (*Alternating, error) {
	if a, ok := c.compiled[f]; ok {
		return a, nil
	}
	start := time.Now()
	a, err := Compile(c.Store, f)
	if err != nil {
		return nil, err
	}
	c.compiled[f] = a
	c.States, c.Gates, c.Time = c.States+a.States(), c.Gates+len(a.Gates), c.Time+time.Since(start)
	return a, nil
}
