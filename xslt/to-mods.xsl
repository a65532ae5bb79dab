<?xml version="1.0" encoding="UTF-8"?>
<!-- From the tree to MODS 3.8. docs/mappings.md has the mapping as a table. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns="http://www.loc.gov/mods/v3"
                xmlns:exsl="http://exslt.org/common" exclude-result-prefixes="exsl">
  <xsl:import href="from-mods.xsl"/>
  <xsl:import href="lib/kinds.xsl"/>
  <xsl:include href="to-mods/titles.xsl"/>
  <xsl:include href="to-mods/names.xsl"/>
  <xsl:include href="to-mods/publication.xsl"/>
  <xsl:include href="to-mods/description.xsl"/>
  <xsl:include href="to-mods/identifiers.xsl"/>
  <xsl:output encoding="UTF-8" indent="yes"/>

  <xsl:template match="/">
    <modsCollection>
      <xsl:for-each select="bibliography/*">
        <xsl:variable name="dialect" select="substring('biblatex', 1 div boolean(date[string()] and not(year)))"/>
        <xsl:variable name="written"><mods><xsl:call-template name="mapped"/></mods></xsl:variable>
        <xsl:variable name="record" select="exsl:node-set($written)/*"/>
        <xsl:variable name="read">
          <xsl:apply-templates select="$record" mode="entry">
            <xsl:with-param name="dialect" select="$dialect"/>
          </xsl:apply-templates>
        </xsl:variable>
        <xsl:variable name="kept">
          <!-- A collection has no place for anything but records. -->
          <xsl:if test="position() = 1"><xsl:apply-templates select="../@preamble" mode="keep"/></xsl:if>
          <xsl:call-template name="keep">
            <xsl:with-param name="read" select="exsl:node-set($read)/*"/>
            <xsl:with-param name="dialect" select="$dialect"/>
          </xsl:call-template>
        </xsl:variable>
        <mods version="3.8">
          <xsl:copy-of select="$record/*"/>
          <xsl:if test="exsl:node-set($kept)/*">
            <extension type="bibxml"><xsl:copy-of select="$kept"/></extension>
          </xsl:if>
        </mods>
      </xsl:for-each>
    </modsCollection>
  </xsl:template>

  <xsl:template match="*" mode="mapped">
    <xsl:variable name="entry" select="."/>
    <xsl:variable name="names">
      <xsl:for-each select="*"><name><xsl:value-of select="name()"/></name></xsl:for-each>
    </xsl:variable>
    <!-- key() looks in the document of the context node. -->
    <xsl:for-each select="$terms">
      <xsl:apply-templates select="$entry" mode="record">
        <xsl:with-param name="rows" select="key('row-of-field', exsl:node-set($names)/*)"/>
      </xsl:apply-templates>
    </xsl:for-each>
  </xsl:template>

  <!-- "rows" are those of the tables whose field the entry has. -->
  <xsl:template match="*" mode="record">
    <xsl:param name="rows"/>
    <xsl:variable name="kind-name"><xsl:apply-templates select="." mode="kind"/></xsl:variable>
    <xsl:variable name="kind" select="$terms/kind[@name = $kind-name][1]"/>
    <xsl:variable name="journal" select="journal[string()][1]"/>
    <!-- The booktitle of a book or of proceedings only repeats the title, for the entries that inherit it. -->
    <xsl:variable name="book" select="booktitle[1][string()][not($kind-name = 'book' or $kind-name = 'proceedings')]"/>
    <xsl:variable name="container"
        select="$journal[$kind-name = 'article' or not($book)] | $book[not($kind-name = 'article' and $journal)]"/>

    <xsl:apply-templates select="title[1]" mode="title">
      <xsl:with-param name="subtitle" select="subtitle[1]"/>
    </xsl:apply-templates>
    <xsl:apply-templates select="shorttitle[1] | translatedtitle[1]"/>
    <xsl:call-template name="people">
      <xsl:with-param name="roles" select="$rows/self::role[not($container and @whole)]"/>
    </xsl:call-template>
    <typeOfResource>
      <xsl:value-of select="concat($kind/@resource, substring('text', 1 div not($kind/@resource)))"/>
    </typeOfResource>
    <xsl:for-each select="$kind/@marc"><genre authority="marcgt"><xsl:value-of select="."/></genre></xsl:for-each>
    <xsl:for-each select="$kind/@genre"><genre><xsl:value-of select="."/></genre></xsl:for-each>
    <xsl:apply-templates select="type[1]"/>
    <xsl:variable name="origin">
      <xsl:if test="not($container)"><xsl:call-template name="imprint"/></xsl:if>
      <xsl:call-template name="issued"/>
    </xsl:variable>
    <xsl:if test="exsl:node-set($origin)/*"><originInfo><xsl:copy-of select="$origin"/></originInfo></xsl:if>
    <xsl:apply-templates select="(language[1] | self::*[not(language)]/langid[1])[string()]" mode="language"/>
    <xsl:apply-templates
        select="pagetotal[1] | abstract[1] | contents[1] | note[1] | keywords[1] | copyright[1]"/>
    <xsl:call-template name="notes"><xsl:with-param name="types" select="$rows/self::note"/></xsl:call-template>

    <xsl:choose>
      <xsl:when test="$container">
        <xsl:call-template name="host">
          <xsl:with-param name="kind" select="$kind"/>
          <xsl:with-param name="container" select="$container"/>
          <xsl:with-param name="rows" select="$rows[@whole]"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="of-the-whole"><xsl:with-param name="rows" select="$rows[@whole]"/></xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
    <xsl:call-template name="original"/>

    <identifier type="citekey"><xsl:value-of select="@id"/></identifier>
    <xsl:call-template name="identifiers">
      <xsl:with-param name="types" select="$rows/self::identifier[not(@whole)]"/>
    </xsl:call-template>
    <xsl:apply-templates select="eprint[1] | url[1]"/>
  </xsl:template>

  <!-- The journal or book that a work is a part of. -->
  <xsl:template name="host">
    <xsl:param name="kind"/>
    <xsl:param name="container"/>
    <xsl:param name="rows"/>
    <xsl:variable name="is-journal" select="not($container/self::booktitle)"/>
    <relatedItem type="host">
      <xsl:apply-templates select="$container" mode="title">
        <xsl:with-param name="subtitle" select="journalsubtitle[1][$is-journal] | booksubtitle[1][not($is-journal)]"/>
      </xsl:apply-templates>
      <xsl:apply-templates select="shortjournal[1][$is-journal]"/>
      <xsl:for-each select="bookauthor[1]">
        <xsl:apply-templates select="." mode="names">
          <xsl:with-param name="role" select="$terms/role[1]"/>
        </xsl:apply-templates>
      </xsl:for-each>
      <xsl:call-template name="people"><xsl:with-param name="roles" select="$rows/self::role"/></xsl:call-template>
      <xsl:for-each select="$kind/@host"><genre authority="marcgt"><xsl:value-of select="."/></genre></xsl:for-each>
      <xsl:for-each select="$kind/@host-genre"><genre><xsl:value-of select="."/></genre></xsl:for-each>
      <originInfo>
        <xsl:call-template name="imprint"/>
        <issuance>
          <xsl:choose>
            <xsl:when test="$is-journal">continuing</xsl:when>
            <xsl:otherwise>monographic</xsl:otherwise>
          </xsl:choose>
        </issuance>
      </originInfo>
      <xsl:call-template name="of-the-whole">
        <xsl:with-param name="rows" select="$rows"/>
        <xsl:with-param name="is-journal" select="$is-journal"/>
      </xsl:call-template>
    </relatedItem>
  </xsl:template>

  <!-- What belongs to the host, if there is one, and else to the work. -->
  <xsl:template name="of-the-whole">
    <xsl:param name="rows"/>
    <xsl:param name="is-journal" select="self::article or self::periodical"/>
    <xsl:variable name="series" select="series[1][string()]"/>
    <xsl:variable name="number" select="(number[1] | self::*[not(number)]/issue[1])[string()]"/>
    <xsl:variable name="in-series" select="$number[$series and not($is-journal)]"/>
    <xsl:variable name="details"
        select="volume[1][string()] | $number[not($in-series)] | chapter[1][string()] | eid[1][string()]"/>
    <xsl:apply-templates select="eventtitle[1]"/>
    <xsl:for-each select="maintitle[1][string()]">
      <relatedItem otherType="multivolume work">
        <xsl:apply-templates select="." mode="title">
          <xsl:with-param name="subtitle" select="../mainsubtitle[1]"/>
        </xsl:apply-templates>
      </relatedItem>
    </xsl:for-each>
    <xsl:for-each select="$series">
      <relatedItem type="series">
        <xsl:apply-templates select="." mode="title">
          <xsl:with-param name="number" select="$in-series"/>
        </xsl:apply-templates>
      </relatedItem>
    </xsl:for-each>
    <xsl:call-template name="identifiers">
      <xsl:with-param name="types" select="$rows/self::identifier"/>
    </xsl:call-template>
    <xsl:if test="$details | pages[1][string()]">
      <part>
        <xsl:for-each select="$details">
          <detail type="{name()}">
            <xsl:if test="self::number and $is-journal"><xsl:attribute name="type">issue</xsl:attribute></xsl:if>
            <xsl:if test="self::eid"><xsl:attribute name="type">article</xsl:attribute></xsl:if>
            <number><xsl:apply-templates select="." mode="text"/></number>
          </detail>
        </xsl:for-each>
        <xsl:for-each select="pages[1][string()]">
          <extent unit="pages">
            <xsl:for-each select="@first"><start><xsl:value-of select="."/></start></xsl:for-each>
            <xsl:for-each select="@last"><end><xsl:value-of select="."/></end></xsl:for-each>
            <xsl:if test="not(@first)"><list><xsl:apply-templates select="." mode="text"/></list></xsl:if>
          </extent>
        </xsl:for-each>
      </part>
    </xsl:if>
  </xsl:template>

  <xsl:template name="original">
    <xsl:variable name="origin" select="(origlocation[1] | origpublisher[1] | origdate[1])[string()]"/>
    <xsl:if test="$origin | origtitle[1][string()]">
      <relatedItem type="original">
        <xsl:apply-templates select="origtitle[1]" mode="title"/>
        <xsl:if test="$origin"><originInfo><xsl:apply-templates select="$origin"/></originInfo></xsl:if>
      </relatedItem>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
