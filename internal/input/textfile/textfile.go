package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// Stdin is the file name that stands for standard input.
const Stdin = "-"

// Read returns the decoded text of a file, or of stdin if the name is [Stdin].
func Read(name string, stdin io.Reader) (string, error) {
	var data []byte
	var err error
	if name == Stdin {
		data, err = io.ReadAll(stdin)
	} else {
		data, err = os.ReadFile(name)
	}
	if err != nil {
		var pathError *fs.PathError
		if errors.As(err, &pathError) {
			err = pathError.Err
		}
		return "", fmt.Errorf("%s: error: cannot read the file: %w", name, err)
	}
	return Decode(name, data)
}

// Decode drops a byte-order mark, converts UTF-16 and UTF-32 to UTF-8, and ends
// lines with "\n". Other bytes stay: whether they matter is up to the reader.
func Decode(name string, data []byte) (string, error) {
	if wide := wideEncoding(data); wide != nil {
		var err error
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return "", fmt.Errorf("%s: error: cannot decode the file: %w", name, err)
		}
	}
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	if bytes.IndexByte(data, '\r') >= 0 {
		data = bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	}
	text := string(data)
	if at := bytes.IndexByte(data, 0); at >= 0 {
		return "", diagnostic.Errorf(Position(name, text, at), "found a NUL byte: this is not a text file")
	}
	return text, nil
}

// wideEncoding goes by the byte-order mark or, without one, by the NUL byte
// that UTF-16 puts beside an ASCII character.
func wideEncoding(data []byte) encoding.Encoding {
	starts := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	pairs := len(data) >= 2 && len(data)%2 == 0
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), pairs && data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), pairs && data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// WarnOfDecomposedAccents reports the first line that has a string, and a letter
// whose accent is a character of its own. That looks the same as the usual
// spelling, but clingo compares bytes, and so do we.
func WarnOfDecomposedAccents(name, text string, warn func(message string)) {
	if norm.NFC.IsNormalString(text) {
		return
	}
	offset := 0
	for line := range strings.Lines(text) {
		if strings.Contains(line, `"`) && !norm.NFC.IsNormalString(line) {
			warn(diagnostic.Infof(Position(name, text, offset+norm.NFC.QuickSpanString(line)),
				"this accent is stored apart from its letter, so the string differs from one that looks the same; save all files in Unicode's form NFC"))
			return
		}
		offset += len(line)
	}
}

// Position returns the place of a byte offset in a file's text.
func Position(name, text string, offset int) clingo.Position {
	before := []byte(text[:offset])
	return clingo.Position{File: name, Line: 1 + bytes.Count(before, []byte("\n")), Column: offset - bytes.LastIndexByte(before, '\n')}
}
