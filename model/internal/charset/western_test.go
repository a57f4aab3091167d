package charset

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

func saved(t *testing.T, as encoding.Encoding, name string) (string, []byte) {
	text := "asset,hours\n" + name + ",120\n"
	data, err := as.NewEncoder().Bytes([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return text, data
}

func TestWesternTextIsRead(t *testing.T) {
	for _, name := range []string{"Estação Nº 3", "MANUTENÇÃO", "é", "Größe 5 m³", "«\u00a0à\u00a0» l’œil", "20\u00a0°C – 5\u00a0€", "5 µm ±2", "½”", "Pää", "••••", "“IRMÃ” São João"} {
		want, data := saved(t, charmap.Windows1252, name)
		if got, _, err := Decode(data); string(got) != want {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestOtherCodePagesAreRefusedByLine(t *testing.T) {
	for as, names := range map[encoding.Encoding]string{
		charmap.Windows1251: "Насос-1 ТП-2", charmap.KOI8R: "Насос", charmap.CodePage866: "Насос", charmap.Windows1253: "Αντλία", charmap.CodePage850: "Estação Lüfter",
		japanese.ShiftJIS: "ポンプ 送風機", japanese.EUCJP: "ポンプ", simplifiedchinese.GBK: "水泵 泵 风机A", traditionalchinese.Big5: "水泵 風機", korean.EUCKR: "펌프",
	} {
		for name := range strings.FieldsSeq(names) {
			_, data := saved(t, as, name)
			if got, _, err := Decode(data); err == nil || !strings.Contains(err.Error(), "line 2 ") {
				t.Errorf("%s in %v: got %q, %v", name, as, got, err)
			}
		}
	}
}

func TestAStrayByteInUTF8IsRefusedByLine(t *testing.T) {
	for _, text := range []string{"Estação\r\nb\r\nS\xe3o", "\ufeffa\nb\n\xa0", "Насос\nНасос\nНас\xd0", "é é é\n\n\xe9 \xe9 \xe9 \xe9"} {
		if got, _, err := Decode([]byte(text)); err == nil || !strings.Contains(err.Error(), "line 3 has a character that is not UTF-8") {
			t.Errorf("%q: got %q, %v", text, got, err)
		}
	}
}
