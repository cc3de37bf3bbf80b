package solve

import (
	"fmt"
	"reflect"
	"sync"
	"unsafe"
)

//go:generate go run ../../internal/contract/publish

// compared has the pairs of types that were found alike.
var compared sync.Map

// convert turns a value of a public type into one of the internal type that it is generated from, or back.
//
// Go converts between two structs only if the types of their fields have the same names too, so not between
// the two Options with their two Ranges. But types that differ in nothing but such names are the same in memory.
// That is checked, once for each pair. So nothing is copied, and a callback is called as it is.
func convert[To, From any](value From) To {
	pair := [2]reflect.Type{reflect.TypeFor[To](), reflect.TypeFor[From]()}
	if _, known := compared.Load(pair); !known {
		if !alike(pair[0], pair[1], map[[2]reflect.Type]bool{}) {
			panic(fmt.Sprintf(`%v is not like %v: run "go generate ./pkg/solve"`, pair[0], pair[1]))
		}
		compared.Store(pair, true)
	}
	return *(*To)(unsafe.Pointer(&value))
}

// alike reports that two types differ only in the names of types. met has the pairs that it has come to before.
func alike(a, b reflect.Type, met map[[2]reflect.Type]bool) bool {
	if a == b || met[[2]reflect.Type{a, b}] {
		return true
	}
	if met[[2]reflect.Type{a, b}] = true; a.Kind() != b.Kind() || a.Size() != b.Size() {
		return false
	}
	all := func(count, other int, holds func(int) bool) bool {
		for i := range min(count, other) {
			if !holds(i) {
				return false
			}
		}
		return count == other
	}
	switch a.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Array:
		return alike(a.Elem(), b.Elem(), met)
	case reflect.Map:
		return alike(a.Key(), b.Key(), met) && alike(a.Elem(), b.Elem(), met)
	case reflect.Func:
		return all(a.NumIn(), b.NumIn(), func(i int) bool { return alike(a.In(i), b.In(i), met) }) &&
			all(a.NumOut(), b.NumOut(), func(i int) bool { return alike(a.Out(i), b.Out(i), met) })
	case reflect.Struct:
		return wraps(a, b) || wraps(b, a) || all(a.NumField(), b.NumField(), func(i int) bool {
			return a.Field(i).Name == b.Field(i).Name && alike(a.Field(i).Type, b.Field(i).Type, met)
		})
	case reflect.Interface, reflect.Chan:
		return false
	}
	return true
}

// wraps reports a struct whose only field is of the inner type, as is the copy of a type without exported fields.
func wraps(outer, inner reflect.Type) bool {
	return outer.NumField() == 1 && outer.Field(0).Type == inner
}
