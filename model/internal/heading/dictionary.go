package heading

// dictionary gives each term its words in English, Portuguese, Spanish, German and French, with their usual
// abbreviations, and the commonest in Italian and Dutch.
// The words are folded: lower case, with no accents. A plural in -s or -es need not be listed.
var dictionary = map[string]string{
	// What is maintained.
	"asset": "equipment equip eqpt eqp eq machine machinery mach vehicle veh device tag engine pump motor truck bus " +
		"turbine ativo equipamento maquina veiculo viatura bomba activo equipo vehiculo anlage anlagen maschine " +
		"maschinen gerat fahrzeug equipement engin vehicule appareil actif " +
		"macchina impianto attrezzatura pompa motore veicolo pomp installatie voertuig",
	"system":   "sys sistema systeme",
	"unit":     "uom unidade unidad einheit unite",
	"serial":   "sn serie serien placa matricula vin plate matricola",
	"location": "loc floc funcloc local localizacao ubicacion platz standort emplacement poste",
	"part": "component comp item material mat spare peca componente pieza repuesto teil bauteil ersatzteil piece " +
		"composant materiel",
	"class": "family group classe familia grupo clase klasse gruppe famille groupe",

	// The work.
	"order":        "wo os ot ticket ordem orden auftrag auftrags ordre bon odl ordine werkorder werkbon",
	"notification": "notif notifictn notifctn request aviso nota meldung meldungs avis chamado",
	"work": "job task activity intervention service servico trabalho atividade intervencao trabajo servicio " +
		"actividad intervencion arbeit arbeits tatigkeit travail travaux activite intervento lavoro",
	"maintenance": "maint mnt manutencao manut mantenimiento mantto mtto instandhaltung instandhaltungs ih " +
		"entretien manutenzione onderhoud",
	"type":   "typ kind category cat nature tipo categoria natureza art kategorie categorie soort tipologia",
	"status": "state stat situacao estado situacion zustand statut etat outcome stato toestand",
	"event":  "occurrence incident evento ocorrencia suceso ereignis evenement",
	"failure": "fail failed fault malfunction malfunct malfunctn malf breakdown broken dead death died falha " +
		"falhou avaria quebra falla fallo averia ausfall ausfalle storung storungs defaillance panne " +
		"guasto rottura storing claim",
	"mode": "cause modo causa ursache mechanism oorzaak",
	"repair": "repaired fix reparo conserto reparacao reparacion reparatur instandsetzung reparation depannage " +
		"riparazione reparatie",
	"corrective": "corr cm emergency reactive corretiva corretivo correctiva correctivo emergencial korrektiv " +
		"curative curatif correctif correttiva correctief",
	"preventive": "prev pm ppm preventative preventiva preventivo wartung wartungs vorbeugend vorbeugende praventiv " +
		"preventif preventief",
	"predictive": "pdm preditiva preditivo predictiva predictivo pradiktiv predictif conditionnelle",
	"planned": "plan scheduled sched planejada planejado planeada planeado programada programado planificada " +
		"planificado geplant geplante planifie planifiee prevu prevue prevista previsto",
	"unplanned":  "unscheduled upm ungeplant ungeplante imprevista imprevisto imprevu",
	"inspection": "insp inspect inspected inspecao inspeccao inspeccion inspektion prufung controle",
	"replace": "replaced replacement renewal troca substituicao reemplazo sustitucion austausch ersatz remplacement " +
		"sostituzione vervanging vervangen",
	"install": "installed installation commissioned commissioning fitted instalacao instalado instalacion einbau " +
		"inbetriebnahme installe pose installazione inbouw ingebouwd shipped",
	"removal":   "removed remocao retirada retiro ausbau depose rimozione uitbouw uitgebouwd return returned",
	"censored":  "cens censor censoring censura censurado zensiert zensierung censure",
	"suspended": "susp suspension survivor suspenso suspensao suspendido",
	"finding":   "result resultado ergebnis befund resultat",
	"description": "desc descr text txt note notes comment remark summary descricao texto observacao observacoes obs " +
		"comentario descripcion observacion beschreibung bemerkung libelle commentaire remarque texte " +
		"descrizione omschrijving opmerking",
	"criticality": "criticidade criticidad kritikalitat criticite",

	// When.
	"date": "dt datetime timestamp data fecha datum termin when",
	"time": "tm tempo tiempo zeit temps uhrzeit",
	"start": "started starting begin began opened open strt inicio inicial abertura comienzo apertura beginn anfang " +
		"debut ouverture inizio",
	"end": "ended ending stop finish finished fin complete completed completion restored fim final " +
		"termino conclusao finalizacion ende einde gereed",
	"closed": "close closing closure encerramento fechamento cierre abschluss cloture",
	"actual": "act real realizado realizada ist reel reelle reels",
	"basic":  "bas bsc base eck extremo extrema",
	"target": "targ due required req estimated est budget soll estimado desejado " +
		"design rated nominal expected warranty",
	"created": "reported report entered raised issued criacao criado registro emissao creacion creado erfasst " +
		"angelegt cree creation",
	"changed":  "change modified updated modificado geandert modifie",
	"duration": "dur durn elapsed duracao duracion dauer duree",
	"down":     "downtime outage stoppage lost parada parado paro stillstand stillstands arret",
	"labour":   "labor lab man crew mao obra mano lohn oeuvre hh",
	"age":      "idade edad alter tsn tso leeftijd",
	"life":     "lifetime lifespan ttf tbf vida leben lebens vie levensduur",
	"survival": "surv futime sobrevivencia supervivencia uberleben uberlebens survie",
	"running": "run operating operation op usage uptime operacao funcionamento uso operacion funcionamiento betrieb " +
		"betriebs lauf fonctionnement marche funzionamento draai bedrijf bedrijfs",
	"between": "entre zwischen",
	"entry":   "truncation entrada eintritt entree",
	"last":    "previous ultima ultimo letzte derniere dernier",
	"lower":   "left lo low inferior untere inferieure gauche from desde von",
	"upper":   "right hi high superior obere superieure droite hasta bis",
	"limit":   "bound threshold limite grenze borne",

	// Units of age.
	"hour":   "h hr hrs hora horimetro horometro stunde stunden std heure uren smu smr",
	"minute": "min minuto minuten",
	"second": "sec segundo sekunden seconde",
	"day":    "dia tage jour giorni dagen",
	"week":   "wk semana woche wochen semaine",
	"month":  "mes monat monate mois",
	"year":   "yr ano jahr jahre annee",
	"cycle":  "ciclo zyklus zyklen revolution landing csn cicli",
	"km": "kilometer kilometre kilometro quilometro " +
		"quilometragem kilometraje kilometrage odometer odometro hodometro distance",
	"mile": "mileage milha milla",

	// Amounts.
	"cost":  "amount spend expense price custo gasto coste costo importe kosten betrag cout montant",
	"total": "tot sum gesamt totale totaux totais",
	"count": "n cnt qty quantity freq frequency quantidade qtd qtde frequencia contagem cantidad frecuencia anzahl " +
		"haufigkeit menge nombre quantite effectif",
	"weight": "wt peso gewicht poids",
	"number": "no nr num nbr numero nummer",
	"id":     "code cod identifier ident ref key codigo identificacao kennung identifiant",
	"name":   "nome nom bezeichnung denominacao",
	"value":  "val reading measured valor leitura medicao lectura medicion wert messwert valeur mesure",
	"gauge":  "sensor parameter measurement signal parametro capteur messpunkt",
	"alert":  "warning alerta warnung alerte",
	"alarm":  "alarme alarma",
	"not":    "non nao nicht sem sin without",

	// Terms that no reader wants, but which show that a heading is about something else.
	"person": "by user operator technician planner responsible usuario operador tecnico responsavel benutzer " +
		"technicien",
	"site":     "plant center centre ctr department dept centro planta setor werk stelle usine",
	"priority": "prio prioridade prioridad prioritat priorite",
	"rate":     "per percent pct ratio mean average avg mtbf mttr taxa media tasa taux",
}

// fieldNames gives the terms of names that are not made of words: the technical field names of SAP PM.
var fieldNames = map[string]string{
	"aufnr": "order number", "auart": "order type", "equnr": "asset number", "tplnr": "location",
	"gstrp": "basic start date", "gltrp": "basic end date", "gstri": "actual start date", "getri": "actual end date",
	"gltri": "actual end date", "gsuzi": "actual start time", "geuzi": "actual end time",
	"gsuzp": "basic start time", "gluzp": "basic end time", "ktext": "description", "erdat": "created date",
	"sttxt": "system status", "gksti": "total actual cost", "gkstp": "total planned cost",
	"qmnum": "notification number", "qmart": "notification type", "qmtxt": "description", "qmdat": "notification date",
	"ausvn": "failure start date", "ausbs": "failure end date", "auztv": "failure start time",
	"auztb": "failure end time", "auszt": "failure duration", "msaus": "failure",
}

// fillers say nothing of what a column holds.
const fillers = "of the to at in on for is was or and a an de da do das dos del la el le les du des d l en em ate di " +
	"della van der die am im zum short long original breve curto kurz lang functional funcional technischer technique"
