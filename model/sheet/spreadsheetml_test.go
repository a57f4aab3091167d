package sheet

import (
	"strings"
	"testing"
)

const xmlWorkbook = `<?xml version="1.0" encoding="windows-1252"?><?mso-application progid="Excel.Sheet"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Styles><Style ss:ID="d"><NumberFormat ss:Format="Short Date"/></Style>
<Style ss:ID="h"><NumberFormat ss:Format="[h]:mm"/></Style>
<Style ss:ID="n"><NumberFormat ss:Format="Standard"/></Style></Styles>
<Worksheet ss:Name="Cover"><Table><Row><Cell><Data ss:Type="String">Report</Data></Cell></Row></Table></Worksheet>
<Worksheet ss:Name="Orders"><Table>
<Row><Cell><Data ss:Type="String">asset</Data></Cell><Cell><Data ss:Type="String">start</Data></Cell>
<Cell><Data ss:Type="String">time</Data></Cell></Row>
<Row ss:Index="3"><Cell ss:MergeDown="1"><ss:Data ss:Type="String"><B>S` + "\xe3" + `o</B> & Co</ss:Data>
<Comment><Data>note</Data></Comment></Cell>
<Cell ss:StyleID="d"><Data ss:Type="DateTime">2024-01-10T08:30:00.000</Data></Cell>
<Cell ss:StyleID="h"><Data ss:Type="DateTime">1900-01-01T16:00:00.000</Data></Cell></Row>
<Row ss:Hidden="1"><Cell ss:Index="3" ss:StyleID="n"><Data ss:Type="Number">1.234</Data></Cell></Row>
</Table></Worksheet></Workbook>`

func TestExcel2003XML(t *testing.T) {
	const shown = "asset|start|time / São & Co|2024-01-10 08:30:00|40:00:00"
	checkReadings(t, map[string]reading{
		"whole":     {data: xmlWorkbook, want: shown + " / São & Co||1.234", says: `sheet "Orders"`, warns: "hidden"},
		"visible":   {data: xmlWorkbook, options: Options{Visible: true, Sheet: "2"}, want: shown},
		"cut short": {data: xmlWorkbook[:len(xmlWorkbook)-31], says: "damaged"},
		"no row":    {data: strings.Replace(xmlWorkbook, `<Row ss:Hidden="1">`, "", 1), says: "in no row after row 3"},
		"other XML": {data: `<?xml version="1.0"?><orders/>`, says: "not an Excel 2003 workbook"},
	})
}
