package encodings_test

import (
	"fmt"
	"io/fs"

	"github.com/delingo/delingo/encodings"
)

func Example() {
	fmt.Println(fs.Glob(encodings.Files, "*.lp"))
	// Output: [afw.lp grammar.lp run.lp] <nil>
}
