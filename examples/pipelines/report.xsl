<?xml version="1.0" encoding="UTF-8"?>
<!--
  XSLT 3.0: an HTML report of publications by author, and for each author by year.
  Parameters: "title" is the heading, and "since" the first year that counts.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:r="urn:example:report"
                exclude-result-prefixes="#all" expand-text="yes">
  <xsl:output method="html" html-version="5" encoding="UTF-8" indent="yes"/>

  <xsl:param name="title" as="xs:string" select="'Publications'"/>
  <xsl:param name="since" as="xs:integer?"/>

  <xsl:function name="r:year" as="xs:integer?">
    <xsl:param name="entry" as="element()"/>
    <xsl:sequence select="head(($entry/year/@number, $entry/date/@year))"/>
  </xsl:function>

  <!-- The editors stand in for a work that has no authors. -->
  <xsl:function name="r:people" as="element(name)*">
    <xsl:param name="entry" as="element()"/>
    <xsl:sequence select="head(($entry/author, $entry/editor))//name"/>
  </xsl:function>

  <xsl:function name="r:listed-name" as="xs:string">
    <xsl:param name="name" as="element(name)"/>
    <xsl:sequence select="string-join(($name/orgname, $name/personname ! (string-join((von, last), ' '), junior, first)), ', ')"/>
  </xsl:function>

  <xsl:template match="/bibliography">
    <xsl:variable name="entries" select="*[r:people(.)][empty($since) or r:year(.) ge $since]"/>
    <html lang="en">
      <head>
        <title>{$title}</title>
        <style xsl:expand-text="no">body { font-family: sans-serif; max-width: 50em; margin: auto; padding: 1em }</style>
      </head>
      <body>
        <h1>{$title}</h1>
        <p>{count($entries)} publication{'s'[count($entries) ne 1]}{$since ! (' since ' || .)}</p>
        <!-- An entry joins a group for each of its people. -->
        <xsl:for-each-group select="$entries" group-by="r:people(.) ! r:listed-name(.)">
          <xsl:sort select="lower-case(normalize-unicode(current-grouping-key(), 'NFD') => replace('\p{M}', ''))"/>
          <section>
            <h2>{current-grouping-key()} ({count(current-group())})</h2>
            <xsl:for-each-group select="current-group()" group-by="string(r:year(.))">
              <xsl:sort select="r:year(.)" order="descending"/>
              <h3>{(r:year(.), 'No year')[1]}</h3>
              <ul><xsl:apply-templates select="current-group()" mode="item"/></ul>
            </xsl:for-each-group>
          </section>
        </xsl:for-each-group>
      </body>
    </html>
  </xsl:template>

  <xsl:template match="*" mode="item">
    <li>
      <xsl:value-of select="r:people(.) ! string-join((orgname, personname/*), ' ')" separator=", "/>
      <xsl:text>: </xsl:text>
      <cite><xsl:apply-templates select="title[1]"/></cite>
      <xsl:for-each select="head((journal, journaltitle, booktitle[not(. = ../title)], school, institution, publisher))">
        <xsl:text>, </xsl:text>
        <xsl:apply-templates select="."/>
      </xsl:for-each>
      <xsl:for-each select="doi[1] ! replace(., '^https?://(dx\.)?doi\.org/', '')">
        <xsl:text>, </xsl:text>
        <a href="https://doi.org/{.}">doi:{.}</a>
      </xsl:for-each>
    </li>
  </xsl:template>

  <xsl:template match="emph"><em><xsl:apply-templates/></em></xsl:template>
  <xsl:template match="alternatives"><xsl:apply-templates select="alternative[1]"/></xsl:template>
</xsl:stylesheet>
