package textfile

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestDecode(t *testing.T) {
	for name, data := range map[string]string{
		"UTF-8":                 "aé\n",
		"UTF-8 with a mark":     "\xef\xbb\xbfaé\n",
		"Windows line end":      "aé\r\n",
		"old Mac line end":      "aé\r",
		"UTF-16LE":              "\xff\xfea\x00\xe9\x00\r\x00\n\x00",
		"UTF-16BE":              "\xfe\xff\x00a\x00\xe9\x00\n",
		"UTF-16LE with no mark": "a\x00\xe9\x00\n\x00",
		"UTF-16BE with no mark": "\x00a\x00\xe9\x00\n",
		"UTF-32LE":              "\xff\xfe\x00\x00a\x00\x00\x00\xe9\x00\x00\x00\n\x00\x00\x00",
		"UTF-32BE":              "\x00\x00\xfe\xff\x00\x00\x00a\x00\x00\x00\xe9\x00\x00\x00\n",
	} {
		text, err := Read(Stdin, strings.NewReader(data))
		require.NoError(t, err, name)
		assert.Equal(t, "aé\n", text, name)
	}
}

func TestCodePageIsNotGuessed(t *testing.T) {
	text, err := Decode("f", []byte("% caf\xe9"))
	require.NoError(t, err)
	assert.Equal(t, "% caf\xe9", text)
}

func TestNULHasItsPlace(t *testing.T) {
	_, err := Decode("f", []byte("a.\r\nbc\x00"))
	assert.ErrorContains(t, err, "f:2:3: error: found a NUL byte")
}
