package propagator

// multimap has the entries of key k at entries[first[k]:first[k+1]].
type multimap[E any] struct {
	first   []int32
	entries []E
}

// newMultimap returns a map for the keys below a bound. It calls each twice: to count the entries, and to place them.
func newMultimap[E any](keys int, each func(add func(key int32, entry E))) multimap[E] {
	first := make([]int32, keys+1)
	each(func(key int32, _ E) { first[key]++ })
	for key := 1; key < len(first); key++ {
		first[key] += first[key-1]
	}
	entries := make([]E, first[keys])
	each(func(key int32, entry E) {
		first[key]--
		entries[first[key]] = entry
	})
	return multimap[E]{first, entries}
}

// of returns the entries of a key, the last added first. A key beyond the bound has none.
func (m *multimap[E]) of(key int32) []E {
	if int(key)+1 >= len(m.first) {
		return nil
	}
	return m.entries[m.first[key]:m.first[key+1]]
}
