/**
 * The steps of Viviane Orengo and Christian Huyck's RSLP stemmer, and of its Galician version from the University of
 * A Coruña, as Apache Lucene 9.12 ships them (Apache License 2.0).
 *
 * `3ona>ão` replaces `ona` after at least three letters. Its exceptions follow it: `=word`, or `-ending`.
 */
export const PORTUGUESE_RULES = {
  plural: `1ns>m 3ões>ão 1ães>ão =mães 1ais>al =cais =mais 2éis>el 2eis>el 2óis>ol 2is>il =lápis =cais =mais
=crúcis =biquínis =pois =depois =dois =leis 3les>l 3res>r =árvores 2s =aliás =pires =lápis =cais =mais =mas =menos
=férias =fezes =pêsames =crúcis =gás =atrás =moisés =através =convés =ês =país =após =ambas =ambos =messias =depois`,
  adverb: '4mente -experimente',
  feminine: `3ona>ão =abandona =lona =iona =cortisona =monótona =maratona =acetona =detona =carona 2ã>ão
=amanhã =arapuã =fã =divã 3ora>or 4na>no =carona =abandona =lona =iona =cortisona =monótona =maratona =acetona
=detona =guiana =campana =grana =caravana =banana =paisana 3inha>inho =rainha =linha =minha 3esa>ês =mesa =obesa
=princesa =turquesa =ilesa =pesa =presa 3osa>oso =mucosa =prosa 3íaca>íaco 3ica>ico =dica 2ada>ado =pitada 3ida>ido
=vida =dúvida 3ída>ido =recaída =saída 3ima>imo =vítima 3iva>ivo =saliva =oliva 3eira>eiro =beira =cadeira
=frigideira =bandeira =feira =capoeira =barreira =fronteira =besteira =poeira`,
  augmentative: `5díssimo 5abilíssimo 3íssimo 3ésimo 4érrimo 2zinho 4quinho>c 4uinho 3adinho 3inho =caminho
=cominho 4alhão 4uça 4aço =antebraço 4aça 4adão 4idão 3ázio =topázio 4arraz 3zarrão 4arrão 3arra 2zão =coalizão 3ão
=camarão =chimarrão =canção =coração =embrião =grotão =glutão =ficção =fogão =feição =furacão =gamão =lampião =leão
=macacão =nação =órfão =orgão =patrão =portão =quinhão =rincão =tração =falcão =espião =mamão =folião =cordão
=aptidão =campeão =colchão =limão =leilão =melão =barão =milhão =bilhão =fusão =cristão =ilusão =capitão =estação
=senão`,
  noun: `4encialista 5alista 3agem -coragem -chantagem -vantagem -carruagem 4iamento 3amento -firmamento
-fundamento -departamento 3imento 6mento -firmamento -elemento -complemento -instrumento -departamento 4alizado
4atizado 4tizado -alfabetizado 5izado -organizado -pulverizado 4ativo -pejorativo -relativo 4tivo -relativo 4ivo
-passivo -possessivo -pejorativo -positivo 2ado -grado 3ido -cândido -consolido -rápido -decido -tímido -duvido
-marido 3ador 3edor 4idor -ouvidor 4dor -ouvidor 4sor -assessor 5atoria 3tor -benfeitor -leitor -editor -pastor
-produtor -promotor -consultor 2or -motor -melhor -redor -rigor -sensor -tambor -tumor -assessor -benfeitor -pastor
-terior -favor -autor 5abilidade 4icionista 5cionista 5ionista 5ionar 4ional 3ência 4ância -ambulância 3edouro
3queiro>c 4adeiro -desfiladeiro 3eiro -desfiladeiro -pioneiro -mosteiro 3uoso 3oso -precioso 5alizaç 5atizaç 5tizaç
5izaç -organizaç 3aç -equaç -relaç 3iç -eleiç 3ário -voluntário -salário -aniversário -diário -lionário -armário
3atório 5rio -voluntário -salário -aniversário -diário -compulsório -lionário -próprio -stério -armário 6ério 4ês
3eza 4ez 4esco 2ante -gigante -elefante -adiante -possante -instante -restaurante 4ástico -eclesiástico 3alístico
4áutico 4êutico 3tico -político -eclesiástico -diagnostico -prático -doméstico -diagnóstico -idêntico -alopático
-artístico -autêntico -eclético -crítico -critico 4ico -tico -público -explico 5ividade 4idade -autoridade
-comunidade 4oria -categoria 5encial 4ista 5auta 4quice>c 4ice -cúmplice 3íaco 4ente -freqüente -alimente
-acrescente -permanente -oriente -aparente 5ense 3inal 4ano 2ável -afável -razoável -potável -vulnerável 3ível
-possível 5vel -possível -vulnerável -solúvel 3bil>vel 4ura -imatura -acupuntura -costura 4ural 3ual -bissexual
-virtual -visual -pontual 3ial 4al -afinal -animal -estatal -bissexual -desleal -fiscal -formal -pessoal -liberal
-postal -virtual -visual -pontual -sideral -sucursal 4alismo 4ivismo 3ismo -cinismo`,
  verb: `2aríamo 2ássemo 2eríamo 2êssemo 3iríamo 3íssemo 2áramo 2árei 2aremo 2ariam 2aríei 2ássei 2assem
2ávamo 3êramo 3eremo 3eriam 3eríei 3êssei 3essem 3íramo 3iremo 3iriam 3iríei 3íssei 3issem 2ando 3endo 3indo 3ondo
2aram 2arão 2arde 2arei 2arem 2aria 2armo 2asse 2aste 2avam -agravam 2ávei 3eram 3erão 3erde 3erei 3êrei 3erem 3eria
3ermo 3esse 3este -faroeste -agreste 3íamo 3iram 3íram 2irão 2irde 3irei -admirei 3irem -adquirem 3iria 3irmo 3isse
4iste 4iava -ampliava 2amo 3iona 2ara -arara -prepara 2ará -alvará 2are -prepare 2ava -agrava 2emo 3era -acelera
-espera 3erá 3ere -espere 3iam -enfiam -ampliam -elogiam -ensaiam 3íei 3imo -reprimo -intimo -íntimo -nimo -queimo
-ximo 3ira -fronteira -sátira 3ído 3irá 4tizar -alfabetizar 5izar -organizar 5itar -acreditar -explicitar -estreitar
3ire -adquire 3omo 2ai 2am 4ear -alardear -nuclear 2ar -azar -bazaar -patamar 3uei 5uía>u 3ei 3guem>g 2em -alem
-virgem 2er -éter -pier 3eu -chapeu 3ia -estória -fatia -acia -praia -elogia -mania -lábia -aprecia -polícia
-arredia -cheia -ásia 3ir -freir 3iu 5eou 3ou 3i`,
  vowel: '2bil>vel 2gue>g -gangue -jegue 3á 3ê -bebê 3a -ásia 3e 3o -ão',
};

export const GALICIAN_RULES = {
  plural: `1ns>n =luns =furatapóns =furatapons 3ós>ón 3ões>ón 1ães>ão =mães =magalhães 2ais>al =cais =tais
=mais =pais =ademais 2áis>al =cáis =táis =máis =páis =ademáis 2éis>el 2eis>el 2óis>ol =escornabóis 2ois>ol
=escornabois 2ís>il =país 2is>il =menfis =pais =kinguis 2les>l =ingles =marselles =montreales =senegales =manizales
=móstoles =nápoles 3res>r =petres =henares =cáceres =baleares =linares =londres =mieres =miraflores =mércores
=venres =pires 2ces>z 2zes>z 3ises>z 1ás>al =más 2ses>s 2s =barbadés =barcelonés =cantonés =gabonés =llanés =medinés
=escocés =escocês =francês =barcelonês =cantonês =macramés =reves =barcelones =cantones =gabones =llanes =magallanes
=medines =escoces =frances =xoves =martes =aliás =pires =lápis =cais =mais =mas =menos =férias =pêsames =crúcis
=país =cangas =atenas =asturias =canarias =filipinas =honduras =molucas =caldas =mascareñas =micenas =covarrubias
=psoas =óculos =nupcias =xoves =martes =llanes`,
  unification: `5íssimo>ísimo 5íssima>ísima 4aço>azo 4aça>aza 4uça>uza 2lhar>llar 2lher>ller 2lhor>llor 1lho>llo
2nhar>ñar 2nhor>ñor 1nho>ño 1nha>ña 3ário>ario 3ária>aria 2able>ábel 2ável>ábel 2ible>íbel 2ível>íbel 2çom>ción
2agem>axe 2age>axe 3ão>ón 1ao>án 1au>án 3om>ón 2m>n`,
  adverb: '4mente -experimente -vehemente -sedimente',
  augmentative: `5dísimo 5dísima 3bilísimo 3bilísima 3ísimo 3ísima 3ésimo 3ésima 4érrimo 4érrima 2ana =argana
=banana =choupana =espadana =faciana =iguana =lantana =macana =membrana =mesana =nirvana =obsidiana =palangana
=pavana =persiana =pestana =porcelana =pseudomembrana =roldana =sábana =salangana =saragana =ventana 3án =ademán
=bardán =barregán =corricán =curricán =faisán =furacán =fustán =gabán =gabián =galán =gañán =lavacán =mazán =mourán
=rabadán =serán =serrán =tabán =titán =tobogán =verán =volcán =volován 4azo =abrazo =espazo =andazo =bagazo =balazo
=bandazo =cachazo =carazo =denazo =engazo =famazo =lampreazo =pantocazo =pedazo =preñazo =regazo =ribazo =sobrazo
=terrazo =trompazo 3aza =alcarraza =ameaza =baraza =broucaza =burgaza =cabaza =cachaza =calaza =carpaza =carraza
=coiraza =colmaza =fogaza =famaza =labaza =liñaza =melaza =mordaza =paraza =pinaza =rabaza =rapaza =trancaza 4allo
=traballo 4alla 3arra =cigarra =cinzarra 3astro =balastro =bimbastro =canastro =retropilastro 3astra =banastra
=canastra =contrapilastra =piastra =pilastra 3ázio =topázio 4elo =bacelo =barrelo =bicarelo =biquelo =boquelo
=botelo =bouquelo =cacarelo =cachelo =cadrelo =campelo =candelo =cantelo =carabelo =carambelo =caramelo =cercelo
=cerebelo =chocarelo =coitelo =conchelo =corbelo =cotobelo =couselo =destelo =desvelo =esfácelo =fandelo =fardelo
=farelo =farnelo =flabelo =ganchelo =garfelo =involucelo =mantelo =montelo =outerelo =padicelo =pesadelo =pinguelo
=piquelo =rampelo =rastrelo =restelo =tornecelo =trabelo =restrelo =portelo =ourelo =zarapelo 3eta =arqueta =atleta
=avoceta =baioneta =baldeta =banqueta =barraganeta =barreta =borleta =buceta =caceta =calceta =caldeta =cambeta
=canaleta =caneta =carreta =cerceta =chaparreta =chapeta =chareta =chincheta =colcheta =cometa =corbeta =corveta
=cuneta =desteta =espeta =espoleta =estafeta =esteta =faceta =falanxeta =frasqueta =gaceta =gabeta =galleta
=garabeta =gaveta =glorieta =lagareta =lambeta =lanceta =libreta =maceta =macheta =maleta =malleta =mareta =marreta
=meseta =mofeta =muleta =peseta =planeta =raqueta =regreta =saqueta =veleta =vendeta =viñeta 3ete =alfinete =ariete
=bacinete =banquete =barallete =barrete =billete =binguelete =birrete =bonete =bosquete =bufete =burlete =cabalete
=cacahuete =cavinete =capacete =carrete =casarete =casete =chupete =clarinete =colchete =colete =capete =curupete
=disquete =estilete =falsete =ferrete =filete =gallardete =gobelete =inglete =machete =miquelete =molete =mosquete
=piquete =ribete =rodete =rolete =roquete =sorvete =vedete =vendete 3ica =andarica =botánica =botica =dialéctica
=dinámica =física =formica =gráfica =marica =túnica 3ico =conico =acetifico =acidifico 3exo =arpexo =arquexo =asexo
=axexo =azulexo =badexo =bafexo =bocexo =bosquexo =boubexo =cacarexo =carrexo =cascarexo =castrexo =convexo =cotexo
=desexo =despexo =forcexo =gabexo =gargarexo =gorgolexo =inconexo =manexo =merexo =narnexo =padexo =patexo =sopexo
=varexo 3exa =airexa =bandexa =carrexa =envexa =igrexa =larexa =patexa =presexa =sobexa 3idão 3iño>o =camiño =cariño
=comiño =golfiño =padriño =sobriño =viciño =veciño 3iña>a =camariña =campiña =entreliña =espiña =fariña =moriña
=valiña 3ito 3ita 3oide =anaroide =aneroide =asteroide =axoide =cardioide =celuloide =coronoide =discoide
=espermatozoide =espiroide =esquizoide =esteroide =glenoide =linfoide =hemorroide =melaloide =sacaroide =tetraploide
=varioloide 3ola =aixola =ampola =argola =arola =arteríola =bandola =bítola =bractéola =cachola =carambola =carapola
=carola =carrandiola =catrapola =cebola =centola =champola =chatola =cirola =cítola =consola =corola =empola
=escarola =esmola =estola =fitola =florícola =garañola =gárgola =garxola =glicocola =góndola =mariola =marola
=michola =pirola =rebola =rupícola =saxícola =sémola =tachola =tómbola 3olo =arrolo =babiolo =cacharolo =caixarolo
=carolo =carramolo =cascarolo =cirolo =codrolo =correolo =cotrolo =desconsolo =rebolo =repolo =subsolo =tixolo
=tómbolo =torolo =trémolo =vacúolo =xermolo =zócolo 3ote =aigote =alcaiote =barbarote =balote =billote =cachote
=camarote =capote =cebote =chichote =citote =cocorote =escote =gañote =garrote =gavote =lamote =lapote =larapote
=lingote =lítote =magote =marrote =matalote =pandote =paparote =rebote =tagarote =zarrote 3ota =asíntota =caiota
=cambota =chacota =compota =creosota =curota =derrota =díspota =gamota =maniota =pelota =picota =pillota =pixota
=queirota =remota 3cho =abrocho =arrocho =carocho =falucho =bombacho =borracho =mostacho 3cha =borracha =carracha
=estacha =garnacha =limacha =remolacha =abrocha 4uco =caduco =estuco =fachuco =malluco =saluco =trabuco 3uzo
=carriñouzo =fachuzo =mañuzo =mestruzo =tapuzo 3uza =barruza =chamuza =chapuza =charamuza =conduza =deduza =desluza
=entreluza =induza =reluza =seduza =traduza =trasluza 3uxa =caramuxa =carrabouxa =cartuxa =coruxa =curuxa =gaturuxa
=maruxa =meruxa =miruxa =moruxa =muruxa =papuxa =rabuxa =trouxa 3uxo =caramuxo =carouxo =carrabouxo =curuxo =debuxo
=ganduxo =influxo =negouxo =pertuxo =refluxo 3ello =alborello =artello =botello =cachafello =calello =casarello
=cazabello =cercello =cocerello =concello =consello =desparello =escaravello =espello =fedello =fervello =gagafello
=gorrobello =nortello =pendello =troupello =trebello 3ella =alborella =bertorella =bocatella =botella =calella
=cercella =gadella =grosella =lentella =movella =nocella =noitevella =parella =pelella =percebella =segorella
=sabella`,
  noun: `3dade -acridade -calidade 2ificar 3eiro -agoireiro -bardalleiro -braseiro -barreiro -canteiro
-capoeiro -carneiro -carteiro -cinceiro -faroleiro -mareiro -preguiceiro -quinteiro -raposeiro -retranqueiro
-regueiro -sineiro -troleiro -ventureiro 3eira -cabeleira -canteira -cocheira -folleira -milleira 3ario -armario
-calcario -lionario -salario 3aria -cetaria -coronaria -fumaria -linaria -lunaria -parietaria -saponaria
-serpentaria 3ístico -balístico -ensaístico 3ista -batista -ciclista -fadista -operista -tenista -verista 2ado
-grado -agrado 2ato -agnato 3ido -cándido -cândido -consolido -decidido -duvido -marido -rápido 3ida -bastida
-dúbida -dubida -duvida -ermida -éxida -guarida -lapicida -medida -morida 3ída 3ido 3udo -estudo -escudo 3uda 3ada
-abada -alhada -allada -pitada 3dela -cambadela -cavadela -forcadela -erisipidela -mortadela -espadela -fondedela
-picadela -arandela -candela -cordela -escudela -pardela 3ela -canela -capela -cotela -cubela -curupela -escarapela
-esparrela -estela -fardela -flanela -fornela -franela -gabela -gamela -gavela -glumela -granicela -lamela -lapela
-malvela -manela -manganela -mexarela -micela -mistela -novela -ourela -panela -parcela -pasarela -patamela -patela
-paxarela -pipela -pitela -postela -pubela -restela -sabela -salmonela -secuela -sentinela -soldanela -subela
-temoncela -tesela -tixela -tramela -trapela -varela -vitela -xanela -xestela 2ábel -afábel -fiábel 2íbel -críbel
-imposíbel -posíbel -fisíbel -falíbel 3nte -alimente -adiante -acrescente -elefante -frequente -freqüente -gigante
-instante -oriente -permanente -posante -possante -restaurante 3ncia 3nza 3acia -acracia -audacia -falacia -farmacia
3icia -caricia -delicia -ledicia -malicia -milicia -noticia -pericia -presbicia -primicia -regalicia -sevicia
-tiricia 3iza -alvariza -baliza -cachiza -caniza -cañiza -carbaliza -carriza -chamariza -chapiza -fraguiza -latiza
-longaniza -mañiza -nabiza -peliza -preguiza -rabiza 3exar -palmexar 2ación -aeración 3ición -condición -gornición
-monición -nutrición -petición -posición -sedición -volición 3ción>t 3sión>s -abrasión -alusión 2azón -armazón 3ón
-abalón -acordeón -alción -aldrabón -alerón -aliñón -ambón -bombón -calzón -campón -canalón -cantón -capitón -cañón
-centón -ciclón -collón -colofón -copón -cotón -cupón -petón -tirón -tourón -turón -unción -versión -zubón -zurrón
3ona -abandona -acetona -aleurona -amazona -anémona -bombona -cambona -carona -chacona -charamona -cincona -condona
-cortisona -cretona -cretona -detona -estona -fitohormona -fregona -gerona -hidroquinona -hormona -lesiona -madona
-maratona -matrona -metadona -monótona -neurona -pamplona -peptona -poltrona -proxesterona -quinona -quinona
-silicona -sulfona 3oa -abandoa -madroa -barbacoa -estoa -airoa -eiroa -amalloa -ámboa -améndoa -anchoa -antinéboa
-avéntoa -avoa -bágoa -balboa -bisavoa -boroa -canoa -caroa -comadroa -coroa -éngoa -espácoa -filloa -fírgoa -grañoa
-lagoa -lanzoa -magoa -mámoa -morzoa -noiteboa -noraboa -parañoa -persoa -queiroa -rañoa -táboa -tataravoa -teiroa
3aco 3aca -alpaca -barraca -bullaca -buraca -carraca -casaca -cavaca -cloaca -entresaca -ervellaca -espinaca -estaca
-farraca -millaca -pastinaca -pataca -resaca -urraca -purraca 4al -afinal -animal -estatal -bisexual -bissexual
-desleal -fiscal -formal -pessoal -persoal -liberal -postal -virtual -visual -pontual -puntual -homosexual
-heterosexual 2dor -abaixador 3tor -autor -motor -pastor -pintor 2or -asesor -assessor -favor -mellor -melhor -redor
-rigor -sensor -tambor -tumor 3ora -albacora -anáfora -áncora -apisoadora -ardora -ascospora -aurora -avéspora
-bitácora -canéfora -cantimplora -catáfora -cepilladora -demora -descalcificadora -diáspora -empacadora -epífora
-ecavadora -escora -eslora -espora -fotocompoñedora -fotocopiadora -grampadora -isícora -lavadora -lixadora
-macrospora -madrépora -madrágora -masora -mellora -metáfora -microspora -milépora -milpéndora -nécora -oospora
-padeadora -pasiflora -pécora -píldora -pólvora -ratinadora -rémora -retroescavadora -sófora -torradora -trémbora
-uredospora -víbora -víncora -zoospora 3aría -libraría 3axe -aluaxe -amaraxe -amperaxe -bagaxe -balaxe -barcaxe
-borraxe -bescaxe -cabotaxe -carraxe -cartilaxe -chantaxe -colaxe -coraxe -carruaxe -dragaxe -embalaxe -ensilaxe
-epistaxe -fagundaxe -fichaxe -fogaxe -forraxe -fretaxe -friaxe -garaxe -homenaxe -leitaxe -liñaxe -listaxe -maraxe
-marcaxe -maridaxe -masaxe -miraxe -montaxe -pasaxe -peaxe -portaxe -ramaxe -rebelaxe -rodaxe -romaxe -sintaxe
-sondaxe -tiraxe -vantaxe -vendaxe -viraxe 3dizo 3eza -alteza -beleza -fereza -fineza -vasteza -vileza 3ez -acidez
-adultez -adustez -avidez -candidez -mudez -nenez -nudez -pomez 3engo 3ego -corego -derrego -entrego -lamego -sarego
-sartego 3oso -afanoso -algoso -caldoso -caloso -cocoso -ditoso -favoso -fogoso -lamoso -mecoso -mocoso -precioso
-rixoso -venoso -viroso -xesoso 3osa -mucosa -glicosa -baldosa -celulosa -isoglosa -nitrocelulosa -levulosa -ortosa
-pectosa -preciosa -sacarosa -serosa -ventosa 3ume -agrume -albume -alcume -batume -cacume -cerrume -chorume
-churume -costume -curtume -estrume -gafume -legume -perfume -queixume -zarrume 3ura -albura -armadura -imatura
-costura 3iñar 3il -abril -alfil -anil -atril -badil -baril -barril -brasil -cadril -candil -cantil -carril -chamil
-chancil -civil -cubil -dátil -difícil -dócil -edil -estéril -fácil -fráxil -funil -fusil -grácil -gradil -hábil
-hostil -marfil 4esco 4isco 3ivo -pasivo -positivo -passivo -possessivo -posesivo -pexotarivo -relativo`,
  verb: `2aba 2abade 2ábade 2abamo 2ábamo 2aban 2ache 2ade 2an 2ando 2ar -azar -bazar -patamar 2arade
2aramo 2arán 2aran 2árade 2aría 2ariade 2aríade 2arian 2ariamo 2aron 2ase 2asede 2ásede 2asemo 2ásemo 2asen 2avan
2aríamo 2assen 2ássemo 2eríamo 2êssemo 3iríamo 3íssemo 2áramo 2árei 2aren 2aremo 2aríei 2ássei 2ávamo 1êramo 1eremo
1eríei 1êssei 3íramo 3iremo 3iríei 3íssei 3issen 1endo 3indo 3ondo 2arde 2arei 2aria 2armo 2asse 2aste 2ávei 1erão
1erde 1erei 1êrei 2eren 1eria 1ermo 1este -faroeste -agreste 1íamo 2ian -enfian -eloxian -ensaian 2irde 3irei
-admirei 3iren 3iria 3irmo 3isse 4iste 1iava -ampliava 2amo 3iona 2ara -arara -prepara 2ará -alvará -bacará 2are
-prepare 2ava -agrava 2emo 1era -acelera -espera 1erá 1ere -espere 1íei 3in 3imo -reprimo -intimo -íntimo -nimo
-queimo -ximo 3ira -fronteira -sátira 3ído 3irá 4tizar -alfabetizar 3izar -organizar 5itar -acreditar -explicitar
-estreitar 3ire -adquire 3omo 2ai 4ear -alardear -nuclear 3uei 5uía>u 3ei 1er -éter -pier 1eu -chapeu 1ia -estória
-fatia -acia -praia -elogia -mania -lábia -aprecia -polícia -arredia -cheia -ásia 3ir 3iu 5eou 3ou 1i 1ede -rede
-bípede -céspede -parede -palmípede -vostede -hóspede -adrede 3ei 2en 1erade 1érade 2eran 1eramo 1éramo 1erán 1ería
1eriade 1eríade 1eriamo 1erian 1erían 1eron 1ese 1esedes 1ésedes 1esemo 1ésemo 1esen 1êssede 1ía 1iade 1íade 1iamo
1ían 1iche 1ide 3irade 3írade 3iramo 3irán 3iría 3iriade 3iríade 3iriamo 3irian 3irían 3iron 3ise 3isede 3ísede
3isemo 3ísemo 3isen 3íssede 3tizar -alfabetizar 3ondo`,
  vowel: `2gue>g -azougue -dengue -merengue -nurague -merengue -rengue 2que>c -alambique -albaricoque
-abaroque -alcrique -almadraque -almanaque -arenque -arinque -baduloque -ballestrinque -betoque -bivaque -bloque
-bodaque -bosque -breque -buque -cacique -cheque -claque -contradique -coque -croque -dique -duque -enroque -espeque
-estoque -estoraque -estraloque -estrinque -milicroque -monicreque -orinque -arinque -palenque -parque -penique
-picabeque -pique -psique -raque -remolque -xeque -repenique -roque -sotobosque -tabique -tanque -toque -traque
-truque -vivaque -xaque 3a -amasadela -cerva 3e -marte 3o -barro -fado -cabo -libro -cervo 3â 3ã -amanhã -arapuã -fã
-divã -manhã 3ê 3ô 3á 3é 3ó 3i`,
};
