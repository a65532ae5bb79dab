<?xml version="1.0" encoding="UTF-8"?>
<!-- From MODS 3 to the tree. The records may stand anywhere in the document. docs/mappings.md has the mapping. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:m="http://www.loc.gov/mods/v3"
                xmlns:k="urn:bibxml:kept:1" xmlns:exsl="http://exslt.org/common" exclude-result-prefixes="m k exsl">
  <xsl:import href="protect-capitals.xsl"/>
  <xsl:import href="lib/text.xsl"/>
  <xsl:import href="lib/dates.xsl"/>
  <xsl:import href="lib/names.xsl"/>
  <xsl:import href="lib/kept.xsl"/>
  <xsl:import href="lib/mods-terms.xsl"/>
  <xsl:import href="lib/mods-types.xsl"/>
  <xsl:output encoding="UTF-8"/>

  <!-- With "yes", each entry ends with the instruction "unplaced", which names the elements that gave no field. -->
  <xsl:param name="unplaced" select="'no'"/>

  <xsl:template match="/">
    <bibliography>
      <xsl:call-template name="preamble"/>
      <xsl:for-each select="//m:mods">
        <xsl:variable name="kept" select="m:extension/k:kept"/>
        <xsl:variable name="read">
          <xsl:apply-templates select="." mode="entry"><xsl:with-param name="dialect" select="string($kept/@dialect)"/></xsl:apply-templates>
        </xsl:variable>
        <xsl:text>&#10;</xsl:text>
        <xsl:call-template name="restore">
          <xsl:with-param name="read" select="exsl:node-set($read)/*"/>
          <xsl:with-param name="kept" select="$kept"/>
        </xsl:call-template>
      </xsl:for-each>
      <xsl:text>&#10;</xsl:text>
    </bibliography>
  </xsl:template>

  <xsl:template match="m:mods" mode="entry">
    <xsl:param name="dialect"/>
    <xsl:variable name="is-biblatex" select="$dialect = 'biblatex'"/>
    <xsl:variable name="type"><xsl:call-template name="type"/></xsl:variable>
    <xsl:variable name="first-host" select="m:relatedItem[@type = 'host'][1]"/>
    <!-- Some programs give the series of a whole work as its host. -->
    <xsl:variable name="host" select="$first-host[m:genre | m:originInfo/m:issuance
                                                  or not(contains('|book|proceedings|techreport|', concat('|', $type, '|')))]"/>
    <xsl:variable name="is-journal" select="$host/m:originInfo/m:issuance = 'continuing' or ($type = 'article' and not($host/m:originInfo/m:issuance = 'monographic'))"/>
    <xsl:variable name="both" select=". | $host"/>
    <xsl:variable name="series" select="($both/m:relatedItem[@type = 'series'] | $host/m:relatedItem[@type = 'host'] | $first-host[not($host)])[1]"/>
    <xsl:variable name="origin" select="$both/m:originInfo[not(@eventType = 'copyright' or @eventType = 'manufacture')]"/>

    <xsl:element name="{$type}">
      <xsl:variable name="key" select="m:identifier[@type = 'citekey'][1]"/>
      <xsl:if test="$key | @ID"><xsl:attribute name="id"><xsl:value-of select="normalize-space($key | @ID[not($key)])"/></xsl:attribute></xsl:if>

      <xsl:call-template name="responsible"><xsl:with-param name="host" select="$host"/><xsl:with-param name="type" select="$type"/></xsl:call-template>
      <xsl:call-template name="titles">
        <xsl:with-param name="name" select="'title'"/>
        <xsl:with-param name="subtitle" select="substring('subtitle', 1, 8 * $is-biblatex)"/>
        <xsl:with-param name="short" select="'shorttitle'"/>
      </xsl:call-template>
      <xsl:for-each select="$host[$is-journal]">
        <xsl:call-template name="titles">
          <xsl:with-param name="name" select="substring('journaltitle', 1, 7 + 5 * $is-biblatex)"/>
          <xsl:with-param name="subtitle" select="substring('journalsubtitle', 1, 15 * $is-biblatex)"/>
          <xsl:with-param name="short" select="'shortjournal'"/>
        </xsl:call-template>
      </xsl:for-each>
      <xsl:for-each select="$host[not($is-journal)]">
        <xsl:call-template name="titles">
          <xsl:with-param name="name" select="'booktitle'"/>
          <xsl:with-param name="subtitle" select="substring('booksubtitle', 1, 12 * $is-biblatex)"/>
        </xsl:call-template>
      </xsl:for-each>
      <xsl:for-each select="($both/m:relatedItem[@otherType = 'multivolume work'])[1]">
        <xsl:call-template name="titles">
          <xsl:with-param name="name" select="'maintitle'"/>
          <xsl:with-param name="subtitle" select="substring('mainsubtitle', 1, 12 * $is-biblatex)"/>
        </xsl:call-template>
      </xsl:for-each>
      <xsl:for-each select="$series"><xsl:call-template name="titles"><xsl:with-param name="name" select="'series'"/></xsl:call-template></xsl:for-each>
      <xsl:call-template name="part">
        <xsl:with-param name="part" select="$both/m:part | $series/m:part"/>
        <xsl:with-param name="in-series" select="$series/m:titleInfo/m:partNumber"/>
      </xsl:call-template>
      <xsl:call-template name="imprint-fields">
        <xsl:with-param name="origin" select="$origin"/>
        <xsl:with-param name="place" select="substring('address location', 1 + 8 * $is-biblatex, 7 + $is-biblatex)"/>
      </xsl:call-template>
      <xsl:call-template name="date-fields">
        <xsl:with-param name="is-biblatex" select="$is-biblatex"/>
        <xsl:with-param name="issued" select="m:originInfo/m:dateIssued | m:part/m:date"/>
        <xsl:with-param name="others" select="$host/m:originInfo/m:dateIssued | $host/m:part/m:date
                                              | $both/m:originInfo/m:copyrightDate | m:originInfo/m:dateCreated"/>
      </xsl:call-template>
      <xsl:call-template name="identifier-fields"><xsl:with-param name="identifiers" select="$both/m:identifier[not(@invalid)]"/></xsl:call-template>
      <xsl:call-template name="description"><xsl:with-param name="both" select="$both"/></xsl:call-template>
      <xsl:if test="$unplaced = 'yes'"><xsl:call-template name="unplaced"/></xsl:if>
    </xsl:element>
  </xsl:template>

  <!-- Titles. Unless the subtitle has a field of its own, it follows after a colon. -->

  <xsl:template name="titles">
    <xsl:param name="name"/>
    <xsl:param name="subtitle"/>
    <xsl:param name="short"/>
    <xsl:variable name="proper" select="m:titleInfo[not(@type)][1]"/>
    <xsl:variable name="main" select="$proper | m:titleInfo[1][not($proper)]"/>
    <xsl:variable name="translated" select="m:titleInfo[@type = 'translated'][$proper]"/>
    <xsl:variable name="is-switch" select="$main/@xml:lang and $translated and not($translated[not(@xml:lang)])"/>
    <xsl:variable name="text">
      <xsl:apply-templates select="$main" mode="whole-title">
        <xsl:with-param name="has-subtitle" select="not($subtitle)"/>
        <xsl:with-param name="has-number" select="$name != 'series'"/>
      </xsl:apply-templates>
    </xsl:variable>
    <xsl:if test="string($text)">
      <xsl:element name="{$name}">
        <xsl:choose>
          <xsl:when test="$is-switch">
            <alternatives>
              <xsl:for-each select="$main | $translated">
                <xsl:variable name="row"><xsl:call-template name="language-row"><xsl:with-param name="code" select="@xml:lang"/></xsl:call-template></xsl:variable>
                <alternative language="{translate(substring-after($row, ' '), $capitals, $letters)}">
                  <xsl:copy-of select="@xml:lang"/>
                  <xsl:apply-templates select="." mode="whole-title"><xsl:with-param name="has-subtitle" select="not($subtitle)"/></xsl:apply-templates>
                </alternative>
              </xsl:for-each>
            </alternatives>
          </xsl:when>
          <xsl:when test="$name = 'title'"><xsl:call-template name="protect"><xsl:with-param name="text" select="string($text)"/></xsl:call-template></xsl:when>
          <xsl:otherwise><xsl:value-of select="$text"/></xsl:otherwise>
        </xsl:choose>
      </xsl:element>
    </xsl:if>
    <xsl:for-each select="$main/m:subTitle[1][$subtitle]"><xsl:call-template name="field"><xsl:with-param name="name" select="$subtitle"/></xsl:call-template></xsl:for-each>
    <xsl:for-each select="m:titleInfo[@type = 'abbreviated'][1][$short and $proper]/m:title[1]">
      <xsl:call-template name="field"><xsl:with-param name="name" select="$short"/></xsl:call-template>
    </xsl:for-each>
    <xsl:for-each select="$translated[1][$name = 'title' and not($is-switch)]">
      <xsl:call-template name="field">
        <xsl:with-param name="name" select="'translatedtitle'"/>
        <xsl:with-param name="text"><xsl:apply-templates select="." mode="whole-title"/></xsl:with-param>
      </xsl:call-template>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="m:titleInfo" mode="whole-title">
    <xsl:param name="has-subtitle" select="true()"/>
    <xsl:param name="has-number" select="true()"/>
    <xsl:variable name="article" select="normalize-space(m:nonSort)"/>
    <xsl:variable name="title"><xsl:for-each select="m:title[1]"><xsl:call-template name="unpunctuated"/></xsl:for-each></xsl:variable>
    <xsl:value-of select="$article"/>
    <xsl:if test='not(contains("&apos;’-", substring($article, string-length($article))))'><xsl:text> </xsl:text></xsl:if>
    <xsl:value-of select="$title"/>
    <xsl:for-each select="(m:subTitle[$has-subtitle] | m:partNumber[$has-number] | m:partName)[normalize-space()]">
      <xsl:choose>
        <xsl:when test="position() = 1 and contains('?!.', substring($title, string-length($title)))"/>
        <xsl:when test="self::m:subTitle">:</xsl:when>
        <xsl:otherwise>,</xsl:otherwise>
      </xsl:choose>
      <xsl:text> </xsl:text>
      <xsl:call-template name="unpunctuated"/>
    </xsl:for-each>
  </xsl:template>

  <!-- Names -->

  <xsl:template name="responsible">
    <xsl:param name="host"/>
    <xsl:param name="type"/>
    <xsl:variable name="record" select="."/>
    <xsl:variable name="names" select="(m:name | $host/m:name)[not(@type = 'conference')]"/>
    <xsl:variable name="without-role" select="m:name[not(@type = 'conference' or normalize-space(m:role))]"/>
    <!-- A library's record of a report or a thesis names the body beside the authors, with no role. -->
    <xsl:variable name="is-issued" select="($type = 'techreport' or contains($type, 'thesis')) and m:name/@type = 'personal'"/>
    <xsl:variable name="issuer" select="$without-role[$is-issued and @type = 'corporate']"/>
    <xsl:for-each select="$terms/role">
      <xsl:variable name="words" select="concat('|', @term, '|', @code, '|', @also)"/>
      <xsl:variable name="found" select="$names[m:role/m:roleTerm[normalize-space()][contains($words, concat('|', translate(normalize-space(), concat($capitals, '.,'), $letters), '|'))]]"/>
      <xsl:choose>
        <xsl:when test="@field = 'author'">
          <xsl:variable name="of-host" select="$found[parent::m:relatedItem]"/>
          <xsl:call-template name="name-list">
            <xsl:with-param name="name" select="'author'"/>
            <xsl:with-param name="names" select="$found[parent::m:mods] | $without-role[not($is-issued and @type = 'corporate')]"/>
            <xsl:with-param name="collaborators" select="$record/m:name[m:role/m:roleTerm = 'collaborator']"/>
          </xsl:call-template>
          <xsl:if test="$of-host">
            <xsl:call-template name="name-list"><xsl:with-param name="name" select="'bookauthor'"/><xsl:with-param name="names" select="$of-host"/></xsl:call-template>
          </xsl:if>
        </xsl:when>
        <xsl:when test="@plain">
          <xsl:variable name="bodies" select="$found | $issuer[current()/@field = substring('institution school', 1 + 12 * ($type != 'techreport'), 11)]"/>
          <xsl:if test="$bodies">
            <xsl:call-template name="listed"><xsl:with-param name="name" select="@field"/><xsl:with-param name="items" select="$bodies/m:namePart"/></xsl:call-template>
          </xsl:if>
        </xsl:when>
        <xsl:when test="$found">
          <xsl:call-template name="name-list"><xsl:with-param name="name" select="@field"/><xsl:with-param name="names" select="$found"/></xsl:call-template>
        </xsl:when>
      </xsl:choose>
    </xsl:for-each>
    <xsl:for-each select="(m:name | $host/m:name)[@type = 'conference'][1]">
      <xsl:call-template name="listed"><xsl:with-param name="name" select="'eventtitle'"/><xsl:with-param name="items" select="m:namePart"/></xsl:call-template>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="name-list">
    <xsl:param name="name"/>
    <xsl:param name="names"/>
    <xsl:param name="collaborators" select="/.."/>
    <!-- A library gives the main entry once more among the added ones. -->
    <xsl:variable name="main" select="$names[@usage = 'primary']/m:namePart[not(@type)]"/>
    <xsl:call-template name="names">
      <xsl:with-param name="name" select="$name"/>
      <xsl:with-param name="first-name-first" select="$names/m:displayForm[not(contains(., ','))]"/>
      <xsl:with-param name="names">
        <xsl:apply-templates select="$names[@usage or not(m:namePart = $main)]" mode="person"/>
        <xsl:if test="$collaborators"><with><xsl:apply-templates select="$collaborators" mode="person"/></with></xsl:if>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="m:name" mode="person">
    <xsl:variable name="whole">
      <xsl:for-each select="m:namePart[not(@type)] | m:displayForm[not(../m:namePart)]">
        <xsl:if test="position() > 1"><xsl:text> </xsl:text></xsl:if>
        <xsl:call-template name="unpunctuated"/>
      </xsl:for-each>
    </xsl:variable>
    <xsl:choose>
      <xsl:when test="m:etal"><others/></xsl:when>
      <xsl:when test="m:namePart[@type = 'family' or @type = 'given']">
        <xsl:variable name="given">
          <xsl:for-each select="m:namePart[@type = 'given']">
            <xsl:value-of select="concat(., substring('.', 1, string-length() = 1 and contains($capitals, .)), ' ')"/>
          </xsl:for-each>
        </xsl:variable>
        <xsl:variable name="family"><xsl:for-each select="m:namePart[@type = 'family']"><xsl:value-of select="concat(., ' ')"/></xsl:for-each></xsl:variable>
        <xsl:variable name="address" select="m:namePart[@type = 'termsOfAddress']"/>
        <xsl:call-template name="person">
          <xsl:with-param name="first" select="normalize-space($given)"/>
          <xsl:with-param name="last" select="normalize-space(concat($family, $whole))"/>
          <xsl:with-param name="junior" select="normalize-space(m:namePart[@type = 'suffix']
              | $address[contains('|Jr|Sr|II|III|IV|', concat('|', translate(normalize-space(), '.,', ''), '|'))])"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:when test="@type = 'corporate'"><xsl:call-template name="body"><xsl:with-param name="text" select="$whole"/></xsl:call-template></xsl:when>
      <xsl:otherwise>
        <!-- A final stop after two small letters is the catalogue's, not an initial's. -->
        <xsl:variable name="length" select="string-length($whole)"/>
        <xsl:variable name="has-stop" select="translate(substring($whole, $length - 2), $letters, '') = '.'"/>
        <xsl:call-template name="written-name">
          <xsl:with-param name="text" select="substring($whole, 1, $length - $has-stop)"/>
          <xsl:with-param name="is-person" select="@type = 'personal'"/>
        </xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Publication -->

  <!-- One field for several elements, each without a catalogue's punctuation. -->
  <xsl:template name="listed">
    <xsl:param name="name"/>
    <xsl:param name="items"/>
    <xsl:if test="$items">
      <xsl:variable name="bare"><xsl:for-each select="$items"><item><xsl:call-template name="unpunctuated"/></item></xsl:for-each></xsl:variable>
      <xsl:call-template name="joined"><xsl:with-param name="name" select="$name"/><xsl:with-param name="items" select="exsl:node-set($bare)/*"/></xsl:call-template>
    </xsl:if>
  </xsl:template>

  <xsl:template name="imprint-fields">
    <xsl:param name="origin"/>
    <xsl:param name="place"/>
    <xsl:call-template name="listed"><xsl:with-param name="name" select="'edition'"/><xsl:with-param name="items" select="($origin/m:edition)[1]"/></xsl:call-template>
    <xsl:call-template name="listed">
      <xsl:with-param name="name" select="'publisher'"/>
      <xsl:with-param name="items" select="$origin/m:publisher | $origin/m:agent/m:namePart"/>
    </xsl:call-template>
    <xsl:call-template name="listed">
      <xsl:with-param name="name" select="$place"/>
      <xsl:with-param name="items" select="$origin/m:place/m:placeTerm[not(@type = 'code')]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template name="part">
    <xsl:param name="part"/>
    <xsl:param name="in-series"/>
    <xsl:variable name="details" select="$part/m:detail"/>
    <xsl:variable name="number" select="$details[@type = 'issue' or @type = 'number' or @type = 'report number']/m:number"/>
    <xsl:variable name="extent" select="$part/m:extent[not(@unit) or starts-with(@unit, 'page')]"/>
    <xsl:call-template name="field"><xsl:with-param name="name" select="'volume'"/><xsl:with-param name="text" select="$details[@type = 'volume']/m:number"/></xsl:call-template>
    <xsl:call-template name="field">
      <xsl:with-param name="name" select="'number'"/>
      <xsl:with-param name="text" select="$number | ($in-series | m:identifier[@type = 'report number'])[not($number)]"/>
    </xsl:call-template>
    <xsl:call-template name="field"><xsl:with-param name="name" select="'chapter'"/><xsl:with-param name="text" select="$details[@type = 'chapter']/m:number"/></xsl:call-template>
    <xsl:call-template name="field"><xsl:with-param name="name" select="'eid'"/><xsl:with-param name="text" select="$details[@type = 'article']/m:number"/></xsl:call-template>
    <xsl:choose>
      <xsl:when test="$extent/m:end">
        <xsl:call-template name="pages">
          <xsl:with-param name="first" select="normalize-space($extent/m:start)"/>
          <xsl:with-param name="last" select="normalize-space($extent/m:end)"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="pages">
          <xsl:with-param name="text" select="$extent/m:start | $extent/m:list | $details[starts-with(@type, 'page')]/m:number"/>
        </xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="date-fields">
    <xsl:param name="is-biblatex"/>
    <xsl:param name="issued"/>
    <xsl:param name="others"/>
    <xsl:variable name="dates" select="($issued | $others[not($issued[normalize-space()])])[normalize-space()]"/>
    <xsl:variable name="starts" select="$dates[not(@point = 'end')]"/>
    <xsl:variable name="key-date" select="$starts[@keyDate]"/>
    <xsl:variable name="start" select="normalize-space($key-date | $starts[not($key-date)])"/>
    <!-- MARC's 9999 is an end that is yet to come. -->
    <xsl:variable name="end" select="normalize-space($dates[@point = 'end'][. != '9999'])"/>
    <xsl:variable name="year"><xsl:call-template name="year-in"><xsl:with-param name="text" select="$start"/></xsl:call-template></xsl:variable>
    <xsl:choose>
      <xsl:when test="not($start)"/>
      <xsl:when test="$is-biblatex"><date><xsl:value-of select="concat($start, substring('/', 1, boolean($end)), $end)"/></date></xsl:when>
      <xsl:when test="not(string($year))"><year><xsl:value-of select="$start"/></year></xsl:when>
      <xsl:when test="$end and not(starts-with($end, $year))"><year><xsl:value-of select="concat($year, '–', substring($end, 1, 4))"/></year></xsl:when>
      <xsl:otherwise><xsl:call-template name="date"><xsl:with-param name="date" select="$start"/></xsl:call-template></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Identifiers and addresses -->

  <xsl:template name="identifier-fields">
    <xsl:param name="identifiers"/>
    <xsl:variable name="urls" select="m:location/m:url[normalize-space()]"/>
    <xsl:variable name="primary" select="$urls[@usage]"/>
    <xsl:variable name="url" select="($primary | $urls[not($primary)] | m:identifier[@type = 'uri' or @type = 'url'][not($urls)])[1]"/>
    <xsl:variable name="doi" select="m:identifier[translate(@type, 'DOI', 'doi') = 'doi']"/>
    <xsl:for-each select="$identifiers">
      <xsl:variable name="type" select="translate(@type, $capitals, $letters)"/>
      <xsl:variable name="alike" select="$identifiers[translate(@type, $capitals, $letters) = $type]"/>
      <xsl:choose>
        <xsl:when test="count(. | $alike[1]) > 1 or $type = 'doi'"/>
        <xsl:when test="$type = $terms/identifier/@field">
          <xsl:call-template name="joined"><xsl:with-param name="name" select="$type"/><xsl:with-param name="items" select="$alike"/></xsl:call-template>
        </xsl:when>
        <xsl:when test="$type = 'pubmed'"><xsl:call-template name="field"><xsl:with-param name="name" select="'pmid'"/></xsl:call-template></xsl:when>
        <xsl:when test="$type = 'arxiv' or $type = 'eprint'">
          <xsl:call-template name="field"><xsl:with-param name="name" select="'eprint'"/></xsl:call-template>
          <xsl:if test="$type = 'arxiv'"><archiveprefix>arXiv</archiveprefix></xsl:if>
        </xsl:when>
      </xsl:choose>
    </xsl:for-each>
    <xsl:for-each select="($doi | $url[not($doi)][contains(., 'doi.org/10.')])[1]"><xsl:call-template name="doi"/></xsl:for-each>
    <xsl:for-each select="$url">
      <xsl:call-template name="field"><xsl:with-param name="name" select="'url'"/></xsl:call-template>
      <xsl:for-each select="@dateLastAccessed">
        <xsl:call-template name="date-field"><xsl:with-param name="name" select="'urldate'"/><xsl:with-param name="text" select="."/></xsl:call-template>
      </xsl:for-each>
    </xsl:for-each>
  </xsl:template>

  <!-- Description -->

  <xsl:template name="description">
    <xsl:param name="both"/>
    <xsl:variable name="record" select="."/>
    <xsl:variable name="extent" select="m:physicalDescription/m:extent[starts-with(@unit, 'page')] | m:part/m:extent/m:total"/>
    <xsl:for-each select="m:genre[@type = 'work type'][1]"><xsl:call-template name="field"><xsl:with-param name="name" select="'type'"/></xsl:call-template></xsl:for-each>
    <xsl:for-each select="$extent[1]"><xsl:call-template name="field"><xsl:with-param name="name" select="'pagetotal'"/></xsl:call-template></xsl:for-each>
    <xsl:for-each select="m:tableOfContents[1]"><xsl:call-template name="field"><xsl:with-param name="name" select="'contents'"/></xsl:call-template></xsl:for-each>
    <xsl:for-each select="m:accessCondition[1]"><xsl:call-template name="field"><xsl:with-param name="name" select="'copyright'"/></xsl:call-template></xsl:for-each>
    <xsl:for-each select="m:relatedItem[@type = 'original'][1]">
      <xsl:call-template name="titles"><xsl:with-param name="name" select="'origtitle'"/></xsl:call-template>
      <xsl:call-template name="listed"><xsl:with-param name="name" select="'origpublisher'"/><xsl:with-param name="items" select="m:originInfo/m:publisher"/></xsl:call-template>
      <xsl:call-template name="listed"><xsl:with-param name="name" select="'origlocation'"/><xsl:with-param name="items" select="m:originInfo/m:place/m:placeTerm"/></xsl:call-template>
      <xsl:call-template name="field"><xsl:with-param name="name" select="'origdate'"/><xsl:with-param name="text" select="m:originInfo/m:dateIssued"/></xsl:call-template>
    </xsl:for-each>
    <xsl:if test="m:language">
      <xsl:variable name="names"><xsl:apply-templates select="m:language" mode="language-name"/></xsl:variable>
      <xsl:call-template name="joined">
        <xsl:with-param name="name" select="'language'"/>
        <xsl:with-param name="items" select="exsl:node-set($names)/*"/>
        <xsl:with-param name="separator" select="' and '"/>
      </xsl:call-template>
    </xsl:if>
    <xsl:if test="m:note">
      <xsl:call-template name="sentences"><xsl:with-param name="name" select="'note'"/><xsl:with-param name="items" select="m:note[not(@type)]"/></xsl:call-template>
      <xsl:for-each select="$terms/note[@type = $record/m:note/@type]">
        <xsl:call-template name="sentences">
          <xsl:with-param name="name" select="@field"/>
          <xsl:with-param name="items" select="$record/m:note[@type = current()/@type]"/>
        </xsl:call-template>
      </xsl:for-each>
    </xsl:if>
    <xsl:call-template name="listed"><xsl:with-param name="name" select="'keywords'"/><xsl:with-param name="items" select="m:subject/*[not(*)] | m:subject/m:name/m:namePart[1]"/></xsl:call-template>
    <xsl:call-template name="sentences"><xsl:with-param name="name" select="'abstract'"/><xsl:with-param name="items" select="m:abstract"/></xsl:call-template>
  </xsl:template>

  <xsl:template name="sentences">
    <xsl:param name="name"/>
    <xsl:param name="items"/>
    <xsl:call-template name="joined">
      <xsl:with-param name="name" select="$name"/>
      <xsl:with-param name="items" select="$items"/>
      <xsl:with-param name="separator" select="substring('; ', 1 + not($items[substring(., string-length()) != '.']))"/>
    </xsl:call-template>
  </xsl:template>

  <!-- babel's name, for a code that is known. -->
  <xsl:template match="m:language" mode="language-name">
    <xsl:variable name="row">
      <xsl:call-template name="language-row"><xsl:with-param name="code" select="normalize-space(m:languageTerm[@type = 'code'])"/></xsl:call-template>
    </xsl:variable>
    <item>
      <xsl:choose>
        <xsl:when test="string($row)"><xsl:value-of select="translate(substring-after($row, ' '), $capitals, $letters)"/></xsl:when>
        <xsl:otherwise><xsl:value-of select="m:languageTerm[1] | self::*[not(*)]"/></xsl:otherwise>
      </xsl:choose>
    </item>
  </xsl:template>

  <xsl:template name="unplaced">
    <xsl:variable name="roles"><xsl:for-each select="$terms/role"><xsl:value-of select="concat('|', @term, '|', @code, '|', @also)"/></xsl:for-each></xsl:variable>
    <xsl:processing-instruction name="unplaced">
      <xsl:for-each select="m:classification | m:targetAudience | m:extension[not(k:*)] | m:location/*[not(self::m:url)] | m:location/m:url[2]
          | m:titleInfo[@type = 'alternative' or @type = 'uniform'][../m:titleInfo[not(@type)]]
          | m:note[@type][not(@type = $terms/note/@type)]
          | m:relatedItem[not(@type = 'host' or @type = 'series' or @type = 'original' or @otherType = 'multivolume work')]
          | m:identifier[not(translate(@type, $capitals, $letters) = $terms/identifier/@field
                             or contains('|citekey|uri|url|pubmed|arxiv|eprint|report number|', concat('|', translate(@type, $capitals, $letters), '|')))]
          | m:name[not(@type = 'conference')]/m:role[not(../m:role/m:roleTerm[. = 'collaborator'
                   or contains($roles, concat('|', translate(normalize-space(), concat($capitals, '.,'), $letters), '|'))])]">
        <xsl:variable name="kind" select="translate(normalize-space(@type | m:roleTerm), '?|>', '')"/>
        <xsl:value-of select="concat(local-name(), substring(concat(' &quot;', $kind, '&quot;'), 1, 99 * boolean($kind)), '|')"/>
      </xsl:for-each>
    </xsl:processing-instruction>
  </xsl:template>
</xsl:stylesheet>
