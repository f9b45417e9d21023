/** The long lists of three Snowball algorithms (https://snowballstem.org, BSD licence), as Apache Lucene 9.12 has them. */

export const BASQUE_VERB_SUFFIXES = `ago aldatu aldi aldia an arazi ari atu atze bera bide bidea dako du dura ean
era errez erreza eta etan etari ez eza ezin ezina gai gaia gailu gailua gaitz gaitza gale galea go gune gunea gura
ide idea ka kaitz kaitza kan kari karia karri karria kera keta ki kide kidea kin kina kizun kizuna kor korra kuna
kunde kundea kune kunea kuntza kura la lari le men mena or orra pen pena pera pide pidea rean rekin taile tailea
taldi taldia tarazi tari tatu tezin tezina tio tu tun tuna tura tzaga tzaile tzailea tzaka tzake tzat tze tzeke tzez`;

export const BASQUE_NOUN_SUFFIXES = `ada ail aizun ak alde aldea aldi aldia anda anga antza ar ara ari aria aro
aroa arte artea asi asia asun asuna aurre aurrea behar bera bizia burua dar dara degi degia denda di du dua dun duna
duri duria duru durua egi egia ek eko eme emea ena enea eria ero eroa eroz eroza estu estua eta etako etan etara
etxe etxea ez eza ezia ga gabe gabea gai gaia garna garren garrena ge gei geia gela gerren gerrena gibel gibela gile
gilea gintza gintzo gintzu giro go goi gune gunea handi handia ka kabe kabea kada kail kaila kalde kaldea kan kana
kari karia kera keria ket keta ki kia kide kin kina kintza kirri kirria ko koa koi koia koitz koitza kondo kondoa
kor korra kote kotea kume kumea kuntza lari laria larri larria leku lekua liar liara mendi mendia mendu mendua mentu
mentua min mina na nahi nahia ne nea ngo ngoa no noa ohi ohia oi oia ola ondo ondoa ontzi ontzia orde ordea ordu
ordua oro oroa os osa oso osoa oste ostea pe pea pera ra ro sa ska skila sko sta ta tako takoa talde taldea taldi
taldia tan tar tara tari taria tarik tariko taro taroa tasun tasuna te tea tegi tegia teria ti tia tiar tiara tila
to toa toki tokia tra tsu tsua tto ttoa tu tua tuko txo txoa txu txua tz tzain tzaina tzale tzalea tzar tzara tzarra
tzo tzoa tzu tzua una une unea urren urrena xka z za zain zaina zale zalea zaro zaroa zino zinoa zio zioa zione
zionea zka zko zkoa zp zto ztoa zu zua ñi ño ñoa`;

export const BASQUE_ADJECTIVE_SUFFIXES = `dade date era ero gi go ik keria ki la lanik larik rik ro tade tate to
ztik`;

export const CATALAN_PRONOUNS = `'hi 'ho 'l 'ls 'm 'n 'ns 's 't -la -les -li -ls -m -me -n -nos -ns -te -us ens hi
ho la las le les li lo los me nos se sela selas selo selos us vos`;

export const CATALAN_STANDARD_SUFFIXES = `able ables ació adora adors adura aire al all alla allengües als amen
ament aments ana ancia ancies ant ants ar ari aris assa asses assos atge atiu atius ativa atives ativitat ativitats
ats atòria atòries bilitat bilitats ble bles cions ció dor dora doras dores dors dur dures dís egar ejar ell ella
ells enc enca encia encies ent ents era eres eria eries ers esa esc eses esos essa et eta ets fer formes ialisme
ialismes ialista ialistes ible ibles ici icis icte ictes idores idors ient ificar il ima imes ims ina ines inia
inies ionisme ionista ionistes ions isam isament isme ismes issa issem isseu issos ista iste istes ita itar itat
itats ites itzar ius iva ives ivisme ivitat ivitats ió ls ment ments nces nça or ora ores ors osa oses osos ot ota
otes ots sfera tori toris triu trius ud uds uts ària àries ència ències ès és ìssem ìsseu ìssin íci ícia ícies ícis
íinia ínies ís íssem ísseu íssim íssima íssimes íssims íssiu ístic ívol ívola ïtat ïtats ó ós`;

export const CATALAN_VERB_SUFFIXES = `aba abais aban abas ad ada adas ades ado ador adora adores adors ados am amos
ams an ant ar ara arais aran aras arem aremos aren ares areu aria arian arien aries aron arà aràs ará arán arás aré
aréis arés aría aríais aríamos arían arías aríem aríeu as ase aseis asen ases ass assen asses asseu assim assin
assis assiu aste asteis at atges ats au ava avem aven aves dre ed eix eixen eixer eixes eixi eixin eixis eixo em en
ent ents er erass erau eremos eren eresseu erá erán erás eré eréis ería eríais eríamos erían erías es esca esquen
esques esqui esquin esquis ess essen esses esseu essim essin essis ia id ida idas ides ido idos ids ie ien iendo
iera ierais ieran ieras ieron ies iese ieseis iesen ieses ieu iguem igueu ii imos in ineu ini inin inis int io ir
ira iran irem iremos iren ires ireu iria irien iries irà iràs irá irán irás irè iré iréis irìem irìeu iría iríais
iríamos irían irías iríem iríeu isc isca isin isis isquen issen isses issim issin issis issiu iste isteis it its itz
itza itzeu itzi itzis itzo itzà ix ixa ixen ixes ixo ià iéramos iésemos iï iïn iïs ió ques re sin sis tzar uda udes
ut àrem àren àreu às àssem àsseu àssim àssiu àvem àveu ábamos áis áramos ásemos ávem áveu èssim èssiu és éssem éssen
ésseu éssim éssiu ìeu í ía íais íamos ían ías íem íeu írem íreu ís íssim íssiu ïa ïda ïdes ïen ïes ïguem ïgueu ïm
ïra ïren ïres ïsc ïsca ïsquen ïsques ïssen ïsses ïssin ïssis ït ïu ïx ïxen ïxes ïxo`;

export const CATALAN_RESIDUAL_SUFFIXES = 'a e eu i ir is it itz iu o os s à á é ì í ï ïn ïs ó';

/** The forms of irregular verbs, by their stems. */
export const ESTONIAN_VERBS: Readonly<Record<string, string>> = {
  joo: 'joob jood joodakse jooma joomata joome joon joote joovad juua juuakse jõi jõid jõime jõin jõite',
  saa: `saab saad saada saadakse saadi saaks saaksid saaksime saaksin saaksite saama saamata saame saan saate
saavad sai said saime sain saite`,
  viima: `viia viiakse viib viid viidi viiks viiksid viiksime viiksin viiksite viima viimata viime viin viisime
viisin viisite viite viivad`,
  keesi: `keeb keed keedakse keeks keeksid keeksime keeksin keeksite keema keemata keeme keen kees keeta keete
keevad`,
  löö: `lööb lööd löödakse löödi lööks lööksid lööksime lööksin lööksite lööma löömata lööme löön lööte löövad
lüüa lüüakse`,
  löi: 'lõi lõid lõime lõin lõite',
  loo: `loob lood loodi looks looksid looksime looksin looksite looma loomata loome loon loote loovad luua
luuakse`,
  käisi: `käia käiakse käib käid käidi käiks käiksid käiksime käiksin käiksite käima käimata käime käin käis käite
käivad`,
  söö: `sõi sõid sõime sõin sõite sööb sööd söödakse söödi sööks sööksid sööksime sööksin sööksite sööma söömata
sööme söön sööte söövad süüa süüakse`,
  too: `toob tood toodi tooks tooksid tooksime tooksin tooksite tooma toomata toome toon toote toovad tuua
tuuakse tõi tõid tõime tõin tõite`,
  võisi: `võib võid võida võidakse võidi võiks võiksid võiksime võiksin võiksite võima võimata võime võin võis
võite võivad`,
  jääma: `jäi jäid jäime jäin jäite jääb jääd jääda jäädakse jäädi jääks jääksid jääksime jääksin jääksite jääma
jäämata jääme jään jääte jäävad`,
  müüsi: `müüa müüakse müüb müüd müüdi müüks müüksid müüksime müüksin müüksite müüma müümata müüme müün müüs müüte
müüvad`,
  luge: 'loeb loed loeks loeksid loeksime loeksin loeksite loeme loen loete loevad',
  põde: 'põeb põed põeks põeksid põeksime põeksin põeksite põeme põen põete põevad',
  ladu: 'laob laod laoks laoksid laoksime laoksin laoksite laome laon laote laovad',
  tegi: `teeb teed teeks teeksid teeksime teeksin teeksite teeme teen teete teevad tegema tegemata teha tehakse
tehti`,
  nägi: `näeb näed näeks näeksid näeksime näeksin näeksite näeme näen näete näevad nägema nägemata näha nähakse
nähti`,
};
