package sheet

import (
	"fmt"
	"strings"
	"testing"
)

// rowsOf writes rows given as "a|1 / b|2". A row that starts with ~ is hidden, and a cell that starts with < is XML.
func rowsOf(text string) string {
	var out strings.Builder
	for row := range strings.SplitSeq(text, " / ") {
		row, hidden := strings.CutPrefix(row, "~")
		fmt.Fprintf(&out, `<row hidden="%v">`, hidden)
		for cell := range strings.SplitSeq(row, "|") {
			if strings.HasPrefix(cell, "<") {
				out.WriteString(cell)
			} else {
				fmt.Fprintf(&out, `<c t="inlineStr"><is><t>%s</t></is></c>`, cell)
			}
		}
		out.WriteString("</row>")
	}
	return out.String()
}

// sheetOf packs a workbook of one sheet, with XML before its rows and merged ranges after them.
func sheetOf(before, rows string, merged ...string) string {
	xml := "<worksheet>" + before + "<sheetData>" + rowsOf(rows) + "</sheetData><mergeCells>"
	for _, cells := range merged {
		xml += `<mergeCell ref="` + cells + `"/>`
	}
	return string(workbookOf(map[string]string{"xl/worksheets/sheet0.xml": xml + "</mergeCells></worksheet>"}, "A", ""))
}

func TestHiddenRowsAndColumns(t *testing.T) {
	book := sheetOf(`<cols><col min="2" max="2" hidden="1"/><col min="9" max="16384" hidden="1"/></cols>`,
		"asset|mode|cost / ~A|x|1 / |y|2 / ~ / ~C|z|3", "A2:A3")
	checkReadings(t, map[string]reading{
		"whole": {data: book, want: "asset|mode|cost / A|x|1 / A|y|2 / C|z|3",
			warns: `2 hidden or filtered rows of 3 and 1 hidden column ("mode"). Add --visible`},
		"visible": {data: book, options: Options{Visible: true}, want: "asset|column 2|cost / A||2", says: "left out"},
		"nothing": {data: sheetOf("", "asset|cost / ~A|1"), options: Options{Visible: true}, says: "every row is hidden"},
	})
}

func TestMergedCells(t *testing.T) {
	checkReadings(t, map[string]reading{
		"under a title": {data: sheetOf("", "Pumps / | / asset|cost / A|1 / |2 / | / |3", "A1:B2", "A4:A6"),
			want: "asset|cost / A|1 / A|2 / |3", says: `filled down in "asset"`},
		"an amount": {data: sheetOf("", "asset|cost / A|5 / B|", "B2:B3"), want: "asset|cost / A|5 / B|5",
			warns: `number in "cost" counts once for each row`},
		"two header rows": {data: sheetOf("", "asset|Planned||Actual|time / |start|end|start|h / A|1|2|3|4", "A1:A2", "B1:C1"),
			want: "asset|Planned start|end|Actual start|time (h) / A|1|2|3|4", says: "lines 1 and 2"},
		"without end": {data: sheetOf("", "asset|cost / A|1 / |2", "A2:XFD99999999999", "ZZZZ1:A9", "nonsense"),
			want: "asset|cost / A|1 / A|2"},
	})
}

func TestFormulasThatWereNeverCalculated(t *testing.T) {
	const zero, five = "<c><f>A1</f><v>0</v></c>", "<c><f>A1</f><v>5</v></c>"
	book := func(calculation, extraPart string) string {
		return string(workbookOf(map[string]string{
			"xl/workbook.xml": `<workbook><sheets><sheet name="A" id="r0"/></sheets><calcPr ` + calculation + `/></workbook>`,
			extraPart:         "<a/>",
		}, "A", rowsOf("time|cost / "+zero+"|"+zero+" / "+five+"|"+zero+" / 7|<c><v>0</v></c>")))
	}
	const calculated = "time|cost / 0|0 / 5|0 / 7|0"
	checkReadings(t, map[string]reading{
		"placeholders": {data: book(`fullCalcOnLoad="1"`, "other"), warns: `2 formulas in "cost", first on line 2`,
			want: "time|cost / 0|#UNCALCULATED / 5|#UNCALCULATED / 7|0"},
		"Excel":       {data: book(`fullCalcOnLoad="1"`, "xl/calcChain.xml"), want: calculated},
		"LibreOffice": {data: book(`iterateCount="100"`, "other"), want: calculated},
		"no result": {data: sheetOf("", `asset|cost / A|<c><f>A1</f><v/></c> / B|<c t="str"><f>""</f><v/></c>`),
			want: "asset|cost / A|#UNCALCULATED / B|", warns: "1 formula in"},
	})
}

func TestStoredTexts(t *testing.T) {
	checkReadings(t, map[string]reading{
		"escapes": {data: sheetOf("", "asset|cost / _x0000_A_x0020_B_x000D_|1 / _x005F_x0041_|2 / _xD83D__xDD27_|3"),
			want: "asset|cost / A B|1 / _x0041_|2 / 🔧|3"},
		"empty shared": {data: sheetOf("", `asset|cost / <c t="s"/>|1 / <c t="s"><v></v></c>|2`), want: "asset|cost / |1 / |2"},
		"ISO dates": {want: "asset|start / A|2024-01-10 08:30:00 / B|2024-01-11",
			data: sheetOf("", `asset|start / A|<c t="d"><v>2024-01-10T08:30:00.000</v></c> / B|<c t="d"><v>2024-01-11</v></c>`)},
	})
}

func TestPartsAreFoundThroughRelationships(t *testing.T) {
	const strict = "http://purl.oclc.org/ooxml/officeDocument/relationships/"
	link := func(id, kind, target string) string {
		return fmt.Sprintf(`<Relationship Id=%q Type=%q Target=%q/>`, id, strict+kind, target)
	}
	book := workbookOf(map[string]string{
		"_rels/.rels": "<Relationships>" + link("1", "officeDocument", "/Book/main.xml") + "</Relationships>",
		"book/main.xml": `<x:workbook xmlns:x="x" xmlns:r="r"><x:sheets><x:sheet name="Chart" r:id="c"/>` +
			`<x:sheet name="Data" r:id="d"/></x:sheets></x:workbook>`,
		"book/_rels/main.xml.rels": "<Relationships>" + link("c", "chartsheet", "chart.xml") +
			link("d", "worksheet", "../my%20data.xml") + link("s", "sharedStrings", "words.xml") +
			link("f", "styles", "/looks.xml") + "</Relationships>",
		"book/words.xml": "<x:sst><x:si><x:t>asset</x:t></x:si></x:sst>",
		"looks.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000000"/></numFmts>` +
			`<cellXfs><xf numFmtId="164"/></cellXfs></styleSheet>`,
		"my data.xml": `<x:worksheet><x:row><x:c t="s"><x:v>0</x:v></x:c></x:row><x:row><x:c><x:v>417</x:v></x:c></x:row></x:worksheet>`,
	})
	checkReadings(t, map[string]reading{"strict": {data: string(book), want: "asset / 000417", says: `sheet "Data"`}})
}
