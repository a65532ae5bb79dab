<?xml version="1.0" encoding="UTF-8"?>
<!-- From the tree to the extended form of BibTeXML, as schemas/bibtexml.rng describes it. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:bibtex="http://bibtexml.sf.net/"
                xmlns:exsl="http://exslt.org/common" exclude-result-prefixes="exsl">
  <xsl:import href="from-bibtexml.xsl"/>
  <xsl:output encoding="UTF-8" indent="yes"/>

  <xsl:template match="/">
    <bibtex:file>
      <xsl:apply-templates select="bibliography/@preamble" mode="keep"/>
      <xsl:for-each select="bibliography/*">
        <xsl:variable name="written">
          <bibtex:entry id="{@id}">
            <xsl:element name="bibtex:{name(self::*[not(self::entry)])}{substring('misc', 1 div boolean(self::entry))}">
              <xsl:for-each select="*[not(self::field)][normalize-space()]">
                <xsl:if test="not(preceding-sibling::*[name() = name(current())])">
                  <xsl:apply-templates select="."/>
                </xsl:if>
              </xsl:for-each>
            </xsl:element>
          </bibtex:entry>
        </xsl:variable>
        <xsl:variable name="record" select="exsl:node-set($written)/*"/>
        <xsl:variable name="read"><xsl:apply-templates select="$record" mode="entry"/></xsl:variable>
        <bibtex:entry id="{@id}">
          <xsl:copy-of select="$record/*"/>
          <xsl:call-template name="keep">
            <xsl:with-param name="read" select="exsl:node-set($read)/*"/>
          </xsl:call-template>
        </bibtex:entry>
      </xsl:for-each>
    </bibtex:file>
  </xsl:template>

  <xsl:template match="*">
    <xsl:variable name="text"><xsl:apply-templates select="." mode="text"/></xsl:variable>
    <xsl:if test="string($text)">
      <xsl:element name="bibtex:{name()}"><xsl:value-of select="$text"/></xsl:element>
    </xsl:if>
  </xsl:template>

  <xsl:template match="pages[@last]">
    <bibtex:pages><xsl:value-of select="concat(@first, '--', @last)"/></bibtex:pages>
  </xsl:template>

  <!-- These would be read as parts of other fields. -->
  <xsl:template match="authorlist | editorlist | titlelist | keywordlist | keyword | entry | person"/>

  <!-- Only authors and editors have persons. Other lists of names are text. -->
  <xsl:template match="*[.//name]" priority="1">
    <xsl:variable name="names"><xsl:apply-templates select="." mode="names"/></xsl:variable>
    <xsl:variable name="persons" select="exsl:node-set($names)/*"/>
    <xsl:if test="$persons">
      <xsl:element name="bibtex:{name()}">
        <xsl:choose>
          <xsl:when test="self::author or self::editor"><xsl:copy-of select="$persons"/></xsl:when>
          <xsl:otherwise>
            <xsl:for-each select="$persons">
              <xsl:if test="position() > 1"> and </xsl:if>
              <xsl:value-of select="normalize-space(concat(bibtex:prelast, ' ', bibtex:last, text()))"/>
              <xsl:for-each select="bibtex:lineage">, <xsl:value-of select="."/></xsl:for-each>
              <xsl:for-each select="bibtex:first">, <xsl:value-of select="."/></xsl:for-each>
            </xsl:for-each>
          </xsl:otherwise>
        </xsl:choose>
      </xsl:element>
    </xsl:if>
  </xsl:template>

  <xsl:template match="name" mode="name">
    <xsl:if test="normalize-space()">
      <bibtex:person>
        <xsl:for-each select="orgname">
          <xsl:attribute name="bibxml:corporate" namespace="urn:bibxml:kept:1">yes</xsl:attribute>
          <bibtex:last><xsl:value-of select="."/></bibtex:last>
        </xsl:for-each>
        <xsl:for-each select="personname/first"><bibtex:first><xsl:value-of select="."/></bibtex:first></xsl:for-each>
        <xsl:for-each select="personname/von"><bibtex:prelast><xsl:value-of select="."/></bibtex:prelast></xsl:for-each>
        <xsl:for-each select="personname/last"><bibtex:last><xsl:value-of select="."/></bibtex:last></xsl:for-each>
        <xsl:for-each select="personname/junior">
          <bibtex:lineage><xsl:value-of select="."/></bibtex:lineage>
        </xsl:for-each>
        <xsl:value-of select="normalize-space(self::*[not(*)])"/>
      </bibtex:person>
    </xsl:if>
  </xsl:template>

  <xsl:template match="others" mode="name">
    <bibtex:person><bibtex:last>others</bibtex:last></bibtex:person>
  </xsl:template>
</xsl:stylesheet>
