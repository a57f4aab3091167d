package charset

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
)

func TestEachUsualNameOfAnEncoding(t *testing.T) {
	for _, c := range []struct {
		as          encoding.Encoding
		text, names string
	}{
		{charmap.Windows1251, "Насос", "windows-1251 CP1251 cp-1251 1251 win1251"},
		{charmap.CodePage850, "Lüfter", "cp850 IBM850 850"},
		{charmap.ISO8859_2, "Łożysko", "iso-8859-2 latin2 latin-2 ISO8859_2"},
		{japanese.ShiftJIS, "ポンプ", "shift_jis Shift-JIS sjis cp932"},
		{unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "Насос", "utf-16le UTF-16-LE"},
		{unicode.UTF8, "Насос", "utf8 utf-8-sig 65001"},
	} {
		want, data := saved(t, c.as, c.text)
		for name := range strings.FieldsSeq(c.names) {
			got, _, err := Named(data, name)
			if string(got) != want {
				t.Errorf("%s: got %q, %v", name, got, err)
			}
		}
	}
	for _, name := range []string{"klingon", "utf-7", "iso-2022-kr", "cp99999", " "} {
		if Check(name) == nil {
			t.Errorf("%q is taken for an encoding", name)
		}
	}
}
