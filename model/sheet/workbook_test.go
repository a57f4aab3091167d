package sheet

import (
	"archive/zip"
	"bytes"
	"fmt"
	"maps"
	"strings"
	"testing"
)

const sampleRows = `<row r="1"><c r="A1" t="inlineStr"><is><t>Pumps</t></is></c></row>
<row r="3"><c r="B3" t="s"><v>0</v></c><c r="D3" t="s"><v>1</v></c></row>
<row r="4"><c r="A4" s="1"/><c r="B4" s="3"><v>1250.5000000000002</v></c><c r="D4" t="s"><v>2</v></c></row>
<row><c/><c><f>490*2</f><v>980</v></c><c/><c t="str"><f>"S"</f><v>S</v></c></row>
<row r="9"><c r="B9" t="inlineStr"><is><t>12.000,0</t></is></c><c r="D9" t="s"><v>2</v></c></row>`

// workbookOf packs sheets, given as a name and then rows, with any parts replaced. A name that starts with a dot is hidden.
func workbookOf(replaced map[string]string, sheets ...string) []byte {
	parts := map[string]string{
		"xl/sharedStrings.xml": `<sst><si><r><t>Ho</t></r><r><t>urs</t></r><rPh><t>x</t></rPh></si><si><t>Situação</t></si><si><t>F</t></si></sst>`,
		"xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-416]dd/mm/yy\ hh:mm"/><numFmt numFmtId="165" formatCode="[Red]0.0 &quot;days&quot;"/></numFmts>` +
			`<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="46"/></cellXfs></styleSheet>`,
	}
	var names, links string
	for i := 0; i < len(sheets); i += 2 {
		state := map[bool]string{false: "visible", true: "hidden"}[sheets[i][0] == '.']
		names += fmt.Sprintf(`<sheet name="%s" state="%s" r:id="r%d"/>`, sheets[i], state, i)
		links += fmt.Sprintf(`<Relationship Id="r%d" Target="worksheets/sheet%[1]d.xml"/>`, i)
		parts[fmt.Sprintf("xl/worksheets/sheet%d.xml", i)] = "<worksheet><sheetData>" + sheets[i+1] + "</sheetData></worksheet>"
	}
	parts["xl/workbook.xml"] = `<workbook xmlns:r="r"><sheets>` + names + "</sheets></workbook>"
	parts["xl/_rels/workbook.xml.rels"] = "<Relationships>" + links + "</Relationships>"
	maps.Copy(parts, replaced)
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for name, text := range parts {
		part, _ := archive.Create(name)
		part.Write([]byte(text))
	}
	archive.Close()
	return out.Bytes()
}

func under(cells ...string) string {
	return `<row><c t="s"><v>0</v></c></row><row>` + strings.Join(cells, "</row><row>") + "</row>"
}

func TestWorkbooks(t *testing.T) {
	cover := `<row><c t="str"><v>Report</v></c></row><row><c t="str"><v>North yard</v></c></row>`
	three := workbookOf(nil, "Cover", cover, ".Old", sampleRows[:len(sampleRows)-6]+"<c><v>1</v></c></row>", "Data", sampleRows, "Few", under("<c><v>1.234</v></c>"))
	for _, c := range []struct {
		data        []byte
		sheet, want string
	}{
		{three, "", asClean},
		{three, "few", "1.234/"},
		{three, "4", "1.234/"},
		{three, "5", `there is no sheet "5"; the workbook has Cover, .Old, Data, Few`},
		{workbookOf(nil, "Text", under(`<c t="str"><v>1.234</v></c>`)), "", "may be 1.234 or 1234"},
		{workbookOf(nil, "Bad", under(`<c t="e"><v>#N/A</v></c>`, "<c><f>A1</f></c>", `<c t="s"><v>9</v></c>`, `<c s="4"><v>1.5</v></c>`)), "",
			`line 2: Hours: "#N/A" is not a number t: line 3: Hours: "#UNCALCULATED" is not a number t: line 4: Hours: "#REF!" is not a number t: line 5: Hours: "36:00:00"`},
		{workbookOf(map[string]string{"xl/worksheets/sheet0.xml": "<worksheet><sheetData>" + sampleRows}, "Cut", ""), "", "damaged"},
		{workbookOf(nil, "Wide", under(`<c r="ZZZZZZZZZZZZZZZZ2"><v>1</v></c>`)), "", "16,384 columns"},
		{workbookOf(nil), "", "no sheets"},
		{workbookOf(nil, "Blank", ""), "", "empty"},
	} {
		if got := contents(string(c.data), Options{Sheet: c.sheet}); !strings.Contains(got, c.want) {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func TestAWorkbooksDatesCountFromItsEpoch(t *testing.T) {
	rows := under(`<c s="1"><v>45658</v></c>`, `<c s="2"><v>45658.604166666664</v></c>`)
	from1904 := map[string]string{"xl/workbook.xml": `<workbook><workbookPr date1904="1"/><sheets><sheet name="A" id="r0"/></sheets></workbook>`}
	for want, data := range map[string][]byte{"2025-01-01 2025-01-01 14:30:00": workbookOf(nil, "A", rows), "2029-01-02 2029-01-02 14:30:00": workbookOf(from1904, "A", rows)} {
		table, err := Read("t", data, Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := table.Cell(0, 0) + " " + table.Cell(1, 0); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestAWorkbookMayNotUnpackPastTheLimit(t *testing.T) {
	book, err := openWorkbook(t.Context(), workbookOf(nil, "Data", sampleRows))
	if err != nil {
		t.Fatal(err)
	}
	book.room = 100
	if _, err := book.readSheet(book.tabs[0], maxRows); err != errTooLarge {
		t.Errorf("got %v", err)
	}
}
