package charset

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"
)

// ErrCodePage is the cause of a refusal that the name of the file's encoding would mend.
var ErrCodePage = errors.New("neither UTF-8 nor Windows-1252, but perhaps a Cyrillic, Greek, Asian or DOS code page")

// byteSet is a set of bytes of Windows-1252.
type byteSet string

const (
	// Western text hardly has these, while Shift JIS, Big5 and the DOS code pages are full of them.
	rareBytes byteSet = "\x81\x82\x83\x86\x87\x88\x8d\x8f\x90\x9d\xa4\xa6\xa8\xac\xaf\xb6\xb8"
	// Spaces, quotes, dashes, bullets and the euro, which do stand side by side.
	punctuation byteSet = "\x80\x85\x91\x92\x93\x94\x95\x96\x97\xa0\xab\xb0\xb7\xbb"
)

func (s byteSet) count(run []byte) (n int) {
	for _, b := range run {
		if strings.IndexByte(string(s), b) >= 0 {
			n++
		}
	}
	return n
}

// checkWestern refuses text that is not valid UTF-8, and that Windows-1252 would garble too. In a Western
// language, the bytes above ASCII come one or two at a time, within words. In other scripts they make
// whole words, and in UTF-8 with a fault most of them are sound sequences.
func checkWestern(data []byte) error {
	var high, foreign, sound, stray, firstForeign, firstStray int
	letter := func(at int) bool { return at >= 0 && at < len(data) && data[at]|0x20 >= 'a' && data[at]|0x20 <= 'z' }
	for at := 0; at < len(data); at++ {
		from := at
		for at < len(data) && data[at] >= utf8.RuneSelf {
			at++
		}
		run := data[from:at]
		if len(run) == 0 {
			continue
		}
		high += len(run)
		if utf8.Valid(run) {
			sound++
			continue
		}
		stray++
		if stray == 1 {
			firstStray = from
		}
		if isForeign(run, letter(from-1) || letter(at)) {
			if foreign == 0 {
				firstForeign = from
			}
			foreign += len(run)
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte("\ufeff")) || sound >= stray || sound > 2 && 3*foreign <= high:
		return fmt.Errorf("line %d has a character that is not UTF-8, in a file that otherwise is; "+
			"type it again, and save the file as UTF-8", lineAt(data, firstStray))
	case 3*foreign > high:
		return fmt.Errorf("line %d is in %w; save the file as UTF-8", lineAt(data, firstForeign), ErrCodePage)
	}
	return nil
}

// isForeign judges a run of bytes above ASCII, which may touch an ASCII letter.
func isForeign(run []byte, inWord bool) bool {
	letters := len(run) - punctuation.count(run)
	// No rule of dashes, and no spaced quotes.
	mixed := len(run) > 3 && run[0] != run[1] && bytes.IndexByte(run, 0xa0) < 0
	return letters > 2 || letters == 2 && !inWord || mixed || rareBytes.count(run) > 0
}
